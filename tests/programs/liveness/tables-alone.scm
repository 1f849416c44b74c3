; Leaks that the tables alone remove. Each would keep a list of at least 8 MB.
; test-rts: --max-heap=4m --simplify=off
; test-size: 1000
(define (size) 500000)
(define (upto a b) (if (> a b) '() (cons a (upto (+ a 1) b))))
(define (sum xs acc)
  (cond ((null? xs) acc)
        ((< acc 0) acc)
        (else (sum (cdr xs) (+ acc (car xs))))))

; A field that is never read.
(define-record-type report (make-report title rows) report?
  (title report-title)
  (rows report-rows))
(define (summarise xs report) (if (> (sum xs 0) 0) (report-title report) 'empty))
(let ((xs (upto 1 (size))))
  (summarise xs (make-report 'numbers xs)))

; A captured variable of which only the head is read.
(define (finish xs k) (if (> (sum xs 0) 0) (k 10) 0))
(let ((xs (upto 1 (size))))
  (finish xs (if (> (size) 0) (lambda (n) (+ n (car xs))) (lambda (n) n))))

; An argument of an unknown call, of which only the second element is read.
(define (choose n) (if (> n 0) (lambda (ys) (cadr ys)) (lambda (ys) (car ys))))
(let ((xs (upto 1 (size))))
  (list (sum xs 0) ((choose (size)) xs)))

; A copy that is read two deep.
(define (copy xs) (if (null? xs) '() (cons (car xs) (copy (cdr xs)))))
(let ((xs (upto 1 (size))))
  (list (sum xs 0) (cadr (copy xs)) (cadr (map (lambda (x) (* x x)) xs))))

; A copy that is suspended while all of it is wanted, and later read only two deep.
(let* ((xs (upto 1 (size)))
       (ys (copy xs)))
  (if (= (car ys) 0) ys (list (sum xs 0) (cadr ys))))
