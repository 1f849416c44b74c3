; The mean of a stream that is made of records, not pairs.
(define (size) 3000000)
(define-record-type kons (mk h t) kons? (h hd) (t tl))
(define (upto a b) (if (> a b) '() (mk a (upto (+ a 1) b))))
(define (sum xs n) (if (null? xs) n (sum (tl xs) (+ n (hd xs)))))
(define (len xs n) (if (null? xs) n (len (tl xs) (+ n 1))))
(let ((xs (upto 1 (size)))) (quotient (sum xs 0) (len xs 0)))
; test-rts: --max-heap=24m
; test-size: 200
