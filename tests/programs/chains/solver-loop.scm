; An iterative solver that maps an update over its twenty variables at each turn and reads them only at the end.
(define (size) 500000)
(define (improve turn vars)
  (map (lambda (v) (cons (car v) (modulo (+ (* 3 (cdr v)) (car v) turn) 1009))) vars))
(define (solve turn vars)
  (if (> turn (size)) vars (solve (+ turn 1) (improve turn vars))))
(fold + 0 (map cdr (solve 1 (map (lambda (name) (cons name 0)) (iota 20)))))
; test-rts: --max-heap=24m
; test-size: 200
