;; The list procedures force no more than they must.
(define (from n) (cons n (from (+ n 1))))
(define (never) (error "forced"))
(define (upto-two) (cons 1 (cons 2 (never))))
(define (two xs) (take xs 2))

(list (two (upto-two)) (two (map - (upto-two))) (two (append (upto-two) (never))))
(list (two (append-map list (upto-two))) (two (concatenate (map list (upto-two)))))
(list (two (filter positive? (upto-two))) (two (delete-duplicates (upto-two))))
(list (any even? (upto-two)) (every odd? (upto-two)) (list-ref (upto-two) 1))
(let-values (((front back) (span positive? (upto-two)))) (two front))
(let-values (((odds evens) (partition odd? (from 0)))) (list (two odds) (two evens)))
(two (foldr cons '() (from 5)))
(two (drop-right (from 0) 3))
(length (reverse (map (lambda (x) (never)) '(1 2 3))))
(vector-ref (build-vector 3 (lambda (i) (if (= i 1) 'one (never)))) 1)
(dict-count (dict-set (make-dict) 'key (never)))
(equal? (upto-two) '(1 3 4))

(define fibs
  (build-vector 80 (lambda (i)
                     (if (< i 2) i (+ (vector-ref fibs (- i 1)) (vector-ref fibs (- i 2)))))))
(vector-ref fibs 79)

;; And these force what they promise to.
(define (forces? thunk) (guard (e ((error? e) #t)) (seq (thunk) #f)))
(list (forces? (lambda () (deep-seq (vector 1 (list (never))) 0)))
      (forces? (lambda () (!! (list 1 (never)))))
      (forces? (lambda () (! (list (never)))))
      (forces? (lambda () (fold (lambda (x acc) x) 0 (list (never) 1))))
      (forces? (lambda () (dict-update (make-dict) 1 (lambda (old) (never)) 0))))
