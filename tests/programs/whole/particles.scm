; Bounces a handful of balls around a box under gravity and wind, and reports where they end up.
(define (size) 150000)

(define-record-type vec (make-vec x y) vec? (x vec-x) (y vec-y))
(define-record-type ball (make-ball name mass pos vel bounces travelled) ball?
  (name ball-name) (mass ball-mass) (pos ball-pos) (vel ball-vel)
  (bounces ball-bounces) (travelled ball-travelled))
(define-record-type world (make-world tick balls peak-energy) world?
  (tick world-tick) (balls world-balls) (peak-energy world-peak-energy))

(define (println . items) (for-each display items) (newline))
(define (rounded x) (/ (round (* x 100.0)) 100.0))
(define (sum xs) (fold + 0 xs))

(define (v+ a b) (make-vec (+ (vec-x a) (vec-x b)) (+ (vec-y a) (vec-y b))))
(define (v* k a) (make-vec (* k (vec-x a)) (* k (vec-y a))))
(define (norm a) (sqrt (+ (square (vec-x a)) (square (vec-y a)))))
(define (vec->string a)
  (string-append "(" (number->string (rounded (vec-x a))) ", " (number->string (rounded (vec-y a))) ")"))

(define width 40.0)
(define height 25.0)
(define dt 0.01)

;; A force takes the tick and a ball, and gives a vector.
(define (gravity g)
  (lambda (tick b) (make-vec 0.0 (* (- g) (ball-mass b)))))

(define (wind strength period)
  (lambda (tick b)
    (if (< (modulo tick period) (quotient period 2))
        (make-vec strength 0.0)
        (make-vec (- strength) 0.0))))

(define (combine . forces)
  (lambda (tick b)
    (fold (lambda (f total) (v+ total (f tick b))) (make-vec 0.0 0.0) forces)))

(define field (combine (gravity 9.81) (wind 0.8 700)))

(define (reflect position speed limit)
  (cond ((< position 0.0) (values (- position) (- speed) 1))
        ((> position limit) (values (- (* 2.0 limit) position) (- speed) 1))
        (else (values position speed 0))))

(define (move tick b)
  (match b
    (($ ball name mass pos vel bounces travelled)
     (let* ((acc (v* (/ 1.0 mass) (field tick b)))
            (shift (v+ (v* dt vel) (v* (* 0.5 dt dt) acc)))
            (p (v+ pos shift))
            (v (v+ vel (v* dt acc))))
       (let-values (((x vx hit-x) (reflect (vec-x p) (vec-x v) width))
                    ((y vy hit-y) (reflect (vec-y p) (vec-y v) height)))
         (make-ball name mass (make-vec x y) (make-vec vx vy)
                    (+ bounces hit-x hit-y)
                    (+ travelled (norm shift))))))))

(define (energy b)
  (* (ball-mass b) (+ (* 0.5 (square (norm (ball-vel b)))) (* 9.81 (vec-y (ball-pos b))))))

(define (step w)
  (let ((balls (map (lambda (b) (move (world-tick w) b)) (world-balls w))))
    (make-world (+ (world-tick w) 1)
                balls
                (max (world-peak-energy w) (sum (map energy balls))))))

(define (launch name i)
  (make-ball name (+ 1.0 (* 0.5 i))
             (make-vec (+ 3.0 (* 7.0 i)) (+ 5.0 (* 3.0 i)))
             (make-vec (- 4.0 (* 1.7 i)) (* 1.1 i))
             0 0.0))

(define (start)
  (let ((names '("red" "green" "blue" "amber" "white")))
    (make-world 0 (map launch names (iota (length names))) 0.0)))

(define (describe b)
  (println (ball-name b) " at " (vec->string (ball-pos b))
           " moving " (vec->string (ball-vel b))
           ", " (ball-bounces b) " bounces over " (exact (round (ball-travelled b))) " m"))

(define (main)
  (let ((final (list-ref (iterate step (start)) (size))))
    (println "after " (world-tick final) " ticks")
    (for-each describe (world-balls final))
    (println "energy now " (rounded (sum (map energy (world-balls final)))))
    (println "highest energy " (rounded (world-peak-energy final)))))
; test-rts: --max-heap=24m
