; Unboxed floats give the answers that boxed ones do.
(define (attempt thunk) (guard (e ((error-object? e) 'error)) (thunk)))
(define (twice x) (if (< x 0.0) (twice (- x)) (* 2 x)))

(define (integrate x step sum) (if (>= x 1.0) sum (integrate (+ x step) step (+ sum (* x step)))))
(integrate 0.0 0.125 0.0)
(list (integrate 0.5 0.25 1.0) (map twice '(1.5 -2.5)) (+ (twice 0.25) 1))

; A large integer is compared exactly.
(list (= (twice 4503599627370496.0) 9007199254740993) (< (twice 4503599627370496.0) 9007199254740993)
      (= (twice 4503599627370496.0) 9007199254740992) (> (twice 1.0) 1) (>= 1 (twice 1.0)))

; An exact zero is no divisor, and an inexact one is.
(define (ratio x n) (/ (twice x) n))
(list (attempt (lambda () (/ (twice 1.0) 0))) (attempt (lambda () (ratio 1.0 0))) (ratio 1.0 4)
      (/ (twice 1.0) 0.0))

(let ((nan (- (/ (twice 1.0) 0.0) (/ (twice 2.0) 0.0))))
  (list (< nan 1.0) (>= nan 1.0) (> nan 1.0) (<= nan 1.0) (= nan nan)))

(define (clamp x) (let ((y (if (> x 1.0) 1.0 (* x x)))) (if (< y 0.5) (list y y) (+ y (inexact y)))))
(list (clamp 0.5) (clamp 3.0) (sqrt (twice 8.0)) (* -1 (twice 0.0)) (+ (inexact 3) (twice 1.0)))

; A raw result does not cost a tail call.
(define (down n x) (if (= n 0) (* x 1.5) (across (lambda (y) (down (- n 1) y)) (+ x 1.0))))
(define (across k x) (if (< x 0.0) (across across x) (seq x (k x))))
(down 1000 0.0)

(define (ring x) (letrec ((xs (cons (* x 3.0) xs))) (list (car xs) (cadr xs))))
(ring 0.5)
