; A dict of histories, of which only the newest entries are read.
; test-rts: --max-heap=16m
(define (post i d) (dict-update d (modulo i 10) (lambda (history) (cons i history)) '()))
(map car (dict-values (fold post (make-dict) (iota 2000000))))
