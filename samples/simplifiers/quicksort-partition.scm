; The simplifier paper's third example: quicksort that partitions the list in one lazy pass, which
; leaves chains of selectors behind. Prints a checksum of (size) sorted numbers.
; test-size: 100
(define (size) 100000)

(define (quicksort xs)
  (match xs
    (() '())
    ((pivot . rest)
     (let-values (((below above) (partition (lambda (x) (< x pivot)) rest)))
       (append (quicksort below) (cons pivot (quicksort above)))))))

(define (randoms n seed)
  (if (= n 0)
      '()
      (let ((next (remainder (* seed 48271) 2147483647)))
        (cons next (randoms (- n 1) next)))))

(fold (lambda (x sum) (remainder (+ (* sum 31) x) 1000000007)) 0 (quicksort (randoms (size) 1)))
