; A log cut lazily to its thousand newest entries.
(define (size) 2000000)
(define (note entry log) (take-at-most (cons entry log) 1000))
(fold + 0 (fold note '() (iota (size) 1)))
; test-rts: --max-heap=8m
; test-size: 200
