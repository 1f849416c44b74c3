; Only the newest 1,000 entries of a trace are read.
; test-rts: --max-heap=16m
(define (run i sum trace) (if (= i 3000000) (cons sum trace) (run (+ i 1) (+ sum i) (cons i trace))))
(let ((r (run 0 0 '()))) (list (car r) (fold + 0 (take (cdr r) 1000))))
