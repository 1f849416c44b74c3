; Each link of a lazy total splits a line and parses a number.
(define (size) 1000000)
(define (add line total) (cons (+ (car total) 1) (+ (cdr total) (string->number (list-ref (string-split line) 5)))))
(fold add (cons 0 0) (map (lambda (i) (string-append "1700000000 10.0.3.136 GET /api/v1/item/12 200 " (number->string i) " 17")) (iota (size))))
; test-rts: --max-heap=24m
; test-size: 200
