; A table of records is summed, and later only its ids are read.
; test-rts: --max-heap=16m
(define-record-type row (make-row id cells) row? (id row-id) (cells row-cells))
(define (upto a b) (if (> a b) '() (cons a (upto (+ a 1) b))))
(define (rows n) (if (= n 0) '() (cons (make-row n (upto n (+ n 30000))) (rows (- n 1)))))
(define (sum xs n) (if (null? xs) n (seq n (sum (cdr xs) (+ n (car xs))))))
(define (total rs) (if (null? rs) 0 (+ (sum (row-cells (car rs)) 0) (total (cdr rs)))))
(define (ids rs) (if (null? rs) 0 (+ (row-id (car rs)) (ids (cdr rs)))))
(define (report k) (if (= k 0) 0 (let ((t (rows 100))) (+ (total t) (ids t) (report (- k 1))))))
(report 2)
