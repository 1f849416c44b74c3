; Lists the permutations of 1 to (size) in order, and counts those that leave no number in its
; own place.
; test-size: 5
; eager: yes
(define (size) 10)

(define (permutations xs)
  (if (null? xs)
      '(())
      (append-map (lambda (x)
                    (map (lambda (rest) (cons x rest))
                         (permutations (remove (lambda (y) (= y x)) xs))))
                  xs)))

(define (derangement? xs)
  (let check ((xs xs) (place 1))
    (or (null? xs)
        (and (not (= (car xs) place))
             (check (cdr xs) (+ place 1))))))

(count derangement? (permutations (iota (size) 1)))
