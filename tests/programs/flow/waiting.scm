; Each later fold waits as a thunk, which the collector steps behind the first.
; test-rts: --max-heap=16m
; test-size: 500
(define (size) 2000000)
(define (numbers) (iota (size) 1))
(define (sum xs) (fold + 0 xs))

(let ((xs (numbers))) (quotient (sum (map (lambda (x) (* 2 x)) xs)) (* 2 (length xs))))
(let ((xs (numbers))) (- (sum xs) (length xs) (fold max 0 xs)))
(let ((xs (numbers))) (- (length xs) (sum (map (lambda (x) (- x x)) xs))))
(let ((xs (numbers))) (if (> (sum xs) 0) (length xs) 0))
(define (measure xs all?) (+ (if all? (sum xs) 0) (length xs)))
(list (measure (numbers) #t) (measure (numbers) #f))
(let ((xs (map (lambda (x) (* 0.5 x)) (numbers)))) (/ (length xs) (fold + 0.0 xs)))
(define all (numbers))
(quotient (sum all) (length all))
(define (report xs) (display (sum (map - xs))) (display " ") (display (length xs)) (newline))
(report (numbers))
