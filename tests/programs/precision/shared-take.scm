; A loop that has other callers still keeps little for the one that gives it a constant.
; test-rts: --max-heap=16m --simplify=off
(define (size) 3000000)
(define (first n xs) (if (= n 0) '() (cons (car xs) (first (- n 1) (cdr xs)))))
(define (from i) (if (= i (size)) '() (cons i (from (+ i 1)))))
(define (count xs n) (if (null? xs) n (count (cdr xs) (+ n 1))))

(first (length (arguments)) (from 5))
(let* ((xs (from 0)) (front (first 40 xs)))
  (display (cadr front))
  (newline)
  (display (count xs 0))
  (newline)
  (display (fold + 0 front))
  (newline))
