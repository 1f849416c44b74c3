;; The digits of pi, ten to a line, by the streaming spigot of Gibbons, "Unbounded Spigot Algorithms
;; for the Digits of Pi".
(define (size) 10000)

(define (digits q r t k n l)
  (if (< (+ (* 4 q) (- r t)) (* n t))
      (cons n (digits (* 10 q) (* 10 (- r (* n t))) t k
                      (- (quotient (* 10 (+ (* 3 q) r)) t) (* 10 n)) l))
      (digits (* q k) (* (+ (* 2 q) r) l) (* t l) (+ k 1)
              (quotient (+ (* q (+ (* 7 k) 2)) (* r l)) (* t l)) (+ l 2))))

(define (show xs count)
  (unless (= count (size))
    (display (car xs))
    (when (= (remainder count 10) 9) (newline))
    (show (cdr xs) (+ count 1))))

(show (digits 1 0 1 1 3 3) 0)
