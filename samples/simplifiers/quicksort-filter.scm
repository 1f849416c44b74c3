; The simplifier paper's second example: quicksort that filters the list twice, so that the waiting
; second filter holds all of it. Prints a checksum of (size) sorted numbers.
; test-size: 100
(define (size) 100000)

(define (quicksort xs)
  (match xs
    (() '())
    ((pivot . rest)
     (append (quicksort (filter (lambda (x) (< x pivot)) rest))
             (cons pivot (quicksort (filter (lambda (x) (>= x pivot)) rest)))))))

(define (randoms n seed)
  (if (= n 0)
      '()
      (let ((next (remainder (* seed 48271) 2147483647)))
        (cons next (randoms (- n 1) next)))))

(fold (lambda (x sum) (remainder (+ (* sum 31) x) 1000000007)) 0 (quicksort (randoms (size) 1)))
