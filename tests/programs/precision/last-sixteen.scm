; Only the newest 16 entries of a trace are read.
; test-rts: --max-heap=16m
(define (run i sum trace) (if (= i 3000000) (cons sum trace) (run (+ i 1) (+ sum i) (cons i trace))))
(let ((r (run 0 0 '()))) (list (car r) (take (cdr r) 16)))
