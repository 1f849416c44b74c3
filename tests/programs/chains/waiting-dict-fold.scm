; A sum and a frequency table of one list.
(define (size) 2000000)
(define (frequencies xs) (fold (lambda (x d) (dict-update d x add1 0)) (make-dict) xs))
(let ((xs (map (lambda (i) (modulo i 3)) (iota (size)))))
  (list (fold + 0 xs) (dict->list (frequencies xs))))
; test-rts: --max-heap=24m
; test-size: 200
