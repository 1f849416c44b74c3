; A state-and-writer monad: the state is printed, and then five entries of the log.
(define (size) 1000000)
(define (bind m f)
  (lambda (s) (let* ((r1 (m s)) (r2 ((f (car r1)) (cadr r1)))) (list (car r2) (cadr r2) (append (caddr r1) (caddr r2))))))
(define (then m n) (bind m (lambda (_) n)))
(define (skip s) (list '() s '()))
(define (modify f) (lambda (s) (list '() (f s) '())))
(define (tell e) (lambda (s) (list '() s (list e))))
(define (for-m xs f) (fold-right (lambda (x rest) (then (f x) rest)) skip xs))
(let ((r ((for-m (iota (size)) (lambda (i) (then (modify (lambda (s) (+ s i))) (tell i)))) 0)))
  (list (cadr r) (take (caddr r) 5)))
; test-rts: --max-heap=24m
; test-size: 200
