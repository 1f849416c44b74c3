; A strict field builds no chain of thunks, and an updated record does not hold the one before.
; test-rts: --max-heap=8m --simplify=off
; test-size: 500
(define (size) 2000000)
(define-record-type tally (tally count last label) #f (count count #:strict) (last last) (label label))
(define (note n t) (record-update tally t (count (+ (count t) n)) (last n)))
(fold note (tally 0 #f 'numbers) (iota (size)))
