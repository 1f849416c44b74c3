; The last of (size) numbers, as in Jones's paper on black holes. Without them, the thunk that is
; being evaluated holds the head of the list.
; test-size: 100
(define (size) 1000)

(define (upto a b)
  (if (> a b) '() (cons a (upto (+ a 1) b))))

(define (last xs)
  (if (null? (cdr xs)) (car xs) (last (cdr xs))))

(let ((numbers (upto 1 (size))))
  (list (last numbers)))
