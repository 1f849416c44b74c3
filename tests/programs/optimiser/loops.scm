; Loops that must stay flat: accumulators, a state in a pair, results taken apart, and calls
; between functions.
; test-rts: --max-heap=8m --max-stack=1m --simplify=off
; test-size: 1000
(define (size) 1000000)
(define (upto a b) (if (> a b) '() (cons a (upto (+ a 1) b))))
(define (sum xs total) (if (null? xs) total (sum (cdr xs) (+ total (car xs)))))
(define (climb state)
  (if (>= (car state) (cdr state)) state (climb (cons (+ (car state) 1) (cdr state)))))
(define (divide n d q) (if (< n d) (cons q n) (divide (- n d) d (+ q 1))))
(define (ping n) (if (= n 0) 'ping (pong (- n 1))))
(define (pong n) (if (= n 0) 'pong (ping (- n 1))))
(= (sum (upto 1 (size)) 0) (quotient (* (size) (+ (size) 1)) 2))
(= (car (climb (cons 0 (size)))) (size))
(let ((both (divide (+ (* 3 (size)) 2) 3 0))) (- (+ (car both) (cdr both)) (size)))
(ping (size))
