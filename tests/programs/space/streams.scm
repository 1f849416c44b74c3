; SRFI 41's loops hold nothing that they have passed.
; test-rts: --max-heap=8m
; test-size: 500
(import (srfi 41))
(define (size) 2000000)
(stream-ref (stream-of (* 2 x) (x in (stream-from 0)) (odd? x)) (size))
(stream-fold + 0 (stream-take (size) (stream-concat (stream-constant (stream 1 2)))))
(stream-car (stream-drop (size) (stream-zip (stream-from 0) (stream-scan + 0 (stream-constant 1)))))
(stream-match (stream-drop-while (lambda (n) (< n (size))) (stream-iterate add1 0)) ((a b . _) b))
