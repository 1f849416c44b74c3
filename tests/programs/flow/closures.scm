; Specialised, unrolled and suspended calls give the answers that plain ones do.
(define (attempt thunk) (guard (e ((error-object? e) 'error) (#t e)) (thunk)))
(define (each f xs) (if (null? xs) '() (cons (f (car xs)) (each f (cdr xs)))))
(define (after f g) (lambda (x) (f (g x))))
(define (adder n) (lambda (x) (+ x n)))
(define (from n) (cons n (from (+ n 1))))

(define (shifted n m xs) (each (after (lambda (x) (* x m)) (after (adder n) -)) xs))
(shifted 10 2 '(1 2 3))
(list (each list '(1 2)) (each (lambda (x . more) (cons x more)) '(1)) (each (lambda all all) '(2)))
(attempt (lambda () (car (each (lambda (a b) a) '(1)))))

(define (swap f g n) (if (= n 0) (f 1) (swap g f (- n 1))))
(list (swap (adder 1) (adder 2) 21) (swap - (adder 5) 20))

(define (count-up n k) (if (= n 0) (k 0) (count-up (- n 1) (lambda (v) (k (+ v n))))))
(count-up 100 (lambda (v) v))

(define (parity limit)
  (letrec ((even (lambda (n) (if (> n limit) 'even (odd (+ n 1)))))
           (odd (lambda (n) (if (> n limit) 'odd (even (+ n 1))))))
    (each (lambda (f) (f 0)) (list even odd))))
(parity 4)

(define (front n xs) (if (= n 0) '() (cons (car xs) (front (- n 1) (cdr xs)))))
(let ((xs (from 1)))
  (list (front 0 xs) (front 3 xs) (take xs 2) (list-ref xs 4) (length (front 16 xs))))
(attempt (lambda () (caddr (front 3 (each - '(1))))))

(define (total xs sum) (if (null? xs) sum (total (cdr xs) (+ sum (car xs)))))
(define (walk xs why) (if (null? xs) (raise why) (walk (cdr xs) why)))
(let ((xs (front 20 (from 1))))
  (list (+ (total xs 0) (total (each - xs) 0) (length xs))
        (attempt (lambda () (seq (walk xs 'first) (walk xs 'second))))
        (if (> (total xs 0) 0) 'enough (walk xs 'unneeded))))
