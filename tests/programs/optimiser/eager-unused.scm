; An unused expression that fails is not dead code under --eager.
; test-flags: --eager
; test-exit: 1
; test-stderr: quotient
(define (first-of a b) a)
(first-of 1 2)
(first-of 3 (quotient 1 0))
