; Each link of a lazy total scans a line of 200 characters.
(define (size) 300000)
(define (add line totals) (cons (+ (car totals) 1) (+ (cdr totals) (count char-numeric? (string->list line)))))
(fold add (cons 0 0) (map (lambda (i) (make-string 200 #\1)) (iota (size))))
; test-rts: --max-heap=24m
; test-size: 200
