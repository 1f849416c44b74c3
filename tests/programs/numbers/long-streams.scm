;; Streams of long integers, walked in a heap that holds a few dozen of them.
; test-flags: --integers=unbounded
; test-rts: --max-heap=4m
; test-size: 300
(define (size) 100000)

(define (fibonacci a b) (cons a (fibonacci b (+ a b))))
(define (digits n) (string-length (number->string n)))

;; Nothing reads an element until the walk is over.
(digits (list-ref (fibonacci 0 1) (size)))

(define (mean xs) (quotient (fold + 0 xs) (length xs)))
(modulo (mean (list-head (iterate (lambda (n) (* 3 n)) 1) (quotient (size) 5))) 1000000007)

(define (factorial n product) (if (= n 0) product (factorial (- n 1) (* n product))))
(bit-count (factorial (quotient (size) 4) 1))

(define (collatz n) (if (= n 1) '() (cons n (collatz (if (even? n) (/ n 2) (+ (* 3 n) 1))))))
(let ((path (collatz (- (expt 2 (quotient (size) 20)) 1))))
  (list (length path) (digits (fold max 0 path))))
