; Takeuchi's function: nothing but calls, comparisons and subtraction.
; test-size: 4
; eager: yes
(define (size) 11)

(define (tak x y z)
  (if (< y x)
      (tak (tak (- x 1) y z) (tak (- y 1) z x) (tak (- z 1) x y))
      z))

(tak (* 3 (size)) (* 2 (size)) (size))
