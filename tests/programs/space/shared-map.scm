; One map serves two callers: one reads all of its result, the other only counts it.
(define (size) 4000000)
(define (upto a b) (if (> a b) '() (cons a (upto (+ a 1) b))))
(define (sum xs) (foldl + 0 xs))
(let* ((table (map (lambda (i) (upto i (+ i (quotient (size) 100)))) (upto 1 100)))
       (tagged (map (lambda (row) (cons 'row row)) table)))
  (list (sum (map sum table)) (length tagged) (map (lambda (x) (* x x)) '(1 2 3))))
; test-rts: --max-heap=16m --max-stack=1m
; test-size: 600
