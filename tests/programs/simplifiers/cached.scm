; A cached list is walked twice, the second time with what the first walk found.
(define (size) 1000000)
(define (upto a b) (if (> a b) '() (cons a (upto (+ a 1) b))))
(define (numbers) (upto 1 (size)))
(define (above-mean xs)
  (let ((mean (quotient (fold + 0 xs) (size))))
    (seq mean (count (lambda (x) (> x mean)) xs))))
(above-mean (cached (numbers)))
(define shared (cached (map - (numbers))))
(above-mean shared)
; test-rts: --max-heap=8m --max-stack=1m
; test-size: 300
