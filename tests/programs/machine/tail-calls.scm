; Every kind of tail call, far more times than the stack could hold.
(define (size) 3000000)
(define (ping n a b c d e) (if (= n 0) (list a b c d e) (pong (- n 1) b c d e a)))
(define (pong n a b c d e) (cond ((= n 0) 'odd) ((< n 0) (ping n a a a a a)) (else (ping (- n 1) a b c d e))))
(ping (size) 1 2 3 4 5)

(define steps (vector (lambda (n) (if (= n 0) 'closure ((vector-ref steps 1) (- n 1))))
                      (lambda (n . rest) (apply (vector-ref steps 2) n 1 2 3 rest))
                      (lambda (n a b c) ((vector-ref steps 0) n))))
((vector-ref steps 0) (size))

; Each turn ends by forcing a thunk.
(define choosers (list (lambda (a b) (if a a b))))
(define (search n) (if (= n 0) 'found ((car choosers) #f (search (- n 1)))))
(search (size))

(define (retry n) (if (= n 0) 'caught (guard (e (#t (retry (- n 1)))) (raise n))))
(retry (quotient (size) 10))
; test-rts: --max-stack=64k
; test-size: 100
