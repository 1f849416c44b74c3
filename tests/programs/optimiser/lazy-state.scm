; A loop's state stays lazy where forcing it would show: under a handler, in a field that may not be
; read, in a result that its own fields need, and ahead of output.
; test-exit: 1
; test-stderr: second field
(define zero (length (arguments)))

(define (search xs sum)
  (cond ((null? xs) sum)
        ((symbol? (car xs)) (raise (car xs)))
        (else (search (cdr xs) (+ sum (quotient 6 (car xs)))))))
(guard (e ((symbol? e) e)) (search (list 1 zero 'found) 0))

(define (invert x t) (cons (+ (car t) x) (+ (cdr t) (quotient 6 x))))
(let ((r (fold invert (cons 0 0) (iota 4 zero)))) (if (> (car r) 0) (car r) (cdr r)))

(letrec ((r (fold (lambda (x t) (cons (+ (car t) (cdr r)) (+ (cdr t) x))) (cons 0 0) (iota 4 zero))))
  (+ (car r) (cdr r)))

(define (spoil x t) (cons (+ (car t) x) (if (= x 2) (error "second field") (+ (cdr t) 1))))
(let ((r (fold spoil (cons 0 0) (iota 4 zero))))
  (display (car r))
  (newline)
  (display (cdr r)))
