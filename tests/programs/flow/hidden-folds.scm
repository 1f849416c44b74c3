; Folds that hide in thunks and helpers, or that walk two lists from one source, wait as thunks too.
; test-rts: --max-heap=16m
; test-size: 500
(define (size) 2000000)
(define (numbers) (iota (size) 1))
(define (sum xs) (fold + 0 xs))
(define (mean xs) (quotient (sum xs) (length xs)))

(define (unzip pairs)
  (if (null? pairs)
      (cons '() '())
      (let ((r (unzip (cdr pairs))))
        (cons (cons (caar pairs) (car r)) (cons (cdar pairs) (cdr r))))))

(let ((xs (numbers))) (list (sum xs) (mean xs) (* 2 (length xs))))
(let ((xs (numbers))) (list (length xs) (if (null? xs) 0 (/ (fold + 0.0 xs) (length xs)))))
(let ((xs (numbers))) (list (length xs) (list (sum xs) (list (mean xs)))))
(let ((r (unzip (map (lambda (x) (cons x (* 2 x))) (numbers))))) (+ (sum (car r)) (sum (cdr r))))
(let-values (((a b) (partition even? (numbers)))) (+ (sum a) (length b)))
