; A loop that prints on some turns is split in two. Its output and its failure keep their order.
; test-exit: 1
; test-stderr: after the output
(define (upto a b) (if (> a b) '() (cons a (upto (+ a 1) b))))
(define (scan xs)
  (unless (null? xs)
    (when (= 0 (modulo (car xs) 4))
      (display (car xs))
      (newline)
      (when (= (car xs) 12) (error "after the output")))
    (scan (cdr xs))))
(define (report xs) (display (length xs)) (newline) (scan xs))
(report (upto 1 9))
(report (upto 1 20))
