; Consumers that wait while another runs down the same list.
(define (size) 1000000)
(define (upto a b) (if (> a b) '() (cons a (upto (+ a 1) b))))
(define (numbers) (upto 1 (size)))

(let ((xs (numbers)))
  (list (fold + 0 xs)
        (length (filter even? xs))
        (fold + 0 (map (lambda (x) (modulo x 2)) xs))
        (fold (lambda (x sum) (+ sum (* 0.5 x))) 0.0 xs)
        (apply max xs)
        (last xs)
        (take xs (gcd 12 8))))

(define stream (numbers))
(display (fold + 0 stream))
(newline)
(display (length stream))
(newline)
; test-rts: --max-heap=16m --max-stack=1m
; test-size: 300
