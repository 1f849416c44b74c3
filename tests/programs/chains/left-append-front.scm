; Results appended on the right of an accumulator, one for each batch, of which only the first five are read.
(define (size) 4000000)
(define (gather i found) (if (> i (size)) found (gather (+ i 1) (append found (list i)))))
(fold + 0 (take (gather 1 '()) 5))
; test-rts: --max-heap=24m
; test-size: 200
