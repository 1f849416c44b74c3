; Chains of cheap thunks, through records, closures, a state monad, floats and vectors.
(define (size) 1000000)
(define (upto a b) (if (> a b) '() (cons a (upto (+ a 1) b))))
(define (numbers) (upto 1 (size)))

(define-record-type stats (make-stats n total) stats? (n stats-n) (total stats-total))
(define (add x s) (make-stats (+ (stats-n s) 1) (+ (stats-total s) (* 0.5 x))))
(fold add (make-stats 0 0.0) (numbers))

(define (unit a) (lambda (s) (cons a s)))
(define (bind m f) (lambda (s) (let ((r (m s))) ((f (car r)) (cdr r)))))
(define (modify f) (lambda (s) (cons '() (f s))))
(define (count-up n)
  (if (= n 0) (unit 'done) (bind (modify (lambda (s) (+ s n))) (lambda (_) (count-up (- n 1))))))
((count-up (size)) 0)

(define (map-m f xs)
  (if (null? xs)
      (unit '())
      (bind (f (car xs)) (lambda (y) (bind (map-m f (cdr xs)) (lambda (ys) (unit (cons y ys))))))))
(let ((r ((map-m (lambda (x) (lambda (s) (cons (+ x s) (+ s 1)))) (numbers)) 0)))
  (list (fold + 0 (car r)) (cdr r)))

(let-values (((front back) (span (lambda (x) (< x (size))) (numbers))))
  (list (length front) back))

; The chain rests on a thunk that is not cheap.
(define (bump k v) (build-vector 3 (lambda (i) (+ (vector-ref v i) (if (= i k) 1 0)))))
(fold bump (list->vector (make-list 3 0)) (map (lambda (i) (modulo i 3)) (numbers)))
; test-rts: --max-heap=16m --max-stack=1m
; test-size: 300
