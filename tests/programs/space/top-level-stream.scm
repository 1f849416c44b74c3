; A top-level stream is consumed by one expression; the next wants only its head.
(define (size) 4000000)
(define (from n) (cons n (from (+ n 1))))
(define naturals (from 1))
(list-ref naturals (size))
(car naturals)
; test-rts: --max-heap=16m --max-stack=1m
; test-size: 600
