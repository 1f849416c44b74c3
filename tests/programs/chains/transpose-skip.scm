; Transposes three long rows and reads only the last column, so the columns before it are never looked into.
(define (size) 2000000)
(define (transpose rows)
  (if (null? (car rows)) '() (cons (map car rows) (transpose (map cdr rows)))))
(define (row k) (iota (size) k k))
(fold + 0 (last (transpose (map row '(1 2 3)))))
; test-rts: --max-heap=24m
; test-size: 200
