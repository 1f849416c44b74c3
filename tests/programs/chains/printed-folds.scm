; Two folds over one list, each printed through a helper.
(define (size) 3000000)
(define (println . xs) (display-each xs) (newline))
(define (main)
  (let ((xs (iota (size))))
    (println "sum " (fold + 0 xs))
    (println "count " (length xs))))
; test-rts: --max-heap=24m
; test-size: 200
