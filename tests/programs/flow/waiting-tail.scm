; A walk that waits may be a loop's tail call. Forcing its thunk in that place must take no stack.
; test-rts: --max-heap=16m --max-stack=256k
; test-size: 100
(define (size) 300000)
(define (upto a b) (if (> a b) '() (cons a (upto (+ a 1) b))))
(define (after xs rest) (if (null? xs) rest (after (cdr xs) rest)))
(define (then xs k) (if (null? xs) (k) (then (cdr xs) k)))

(define (suspended n)
  (let ((xs (upto 1 3)) (rest (suspended (- n 1))))
    (if (< (length xs) n) (after xs rest) n)))
(suspended (size))

(define (continued n)
  (let ((xs (upto 1 3)) (k (lambda () (continued (- n 1)))))
    (if (< (length xs) n) (then xs k) n)))
(continued (size))
