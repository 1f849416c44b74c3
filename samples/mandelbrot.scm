; A floating-point kernel: the steps that the points of a (size) by (size) grid take to escape
; from the Mandelbrot set, up to a limit, in all.
; test-size: 12
; eager: yes
(define (size) 1200)

(define limit 400)

(define (escape-time cx cy)
  (let loop ((x 0.0) (y 0.0) (steps 0))
    (let ((xx (* x x)) (yy (* y y)))
      (if (or (> (+ xx yy) 4.0) (= steps limit))
          steps
          (loop (+ (- xx yy) cx) (+ (* 2.0 x y) cy) (+ steps 1))))))

(define (coordinate i low)
  (+ low (/ (* 2.5 (inexact i)) (inexact (size)))))

(define (sum-below n f)
  (do ((i 0 (+ i 1))
       (sum 0 (+ sum (f i))))
      ((= i n) sum)))

(sum-below (size)
           (lambda (row)
             (sum-below (size)
                        (lambda (column)
                          (escape-time (coordinate column -2.0) (coordinate row -1.25))))))
