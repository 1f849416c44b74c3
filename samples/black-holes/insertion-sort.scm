; Sorts (size) numbers by insertion, as in Jones's paper on black holes. Prints a checksum.
; test-size: 50
(define (size) 200)

(define (insert x sorted)
  (if (or (null? sorted) (<= x (car sorted)))
      (cons x sorted)
      (cons (car sorted) (insert x (cdr sorted)))))

(define (insertion-sort xs)
  (foldr insert '() xs))

(define (randoms n seed)
  (if (= n 0)
      '()
      (let ((next (remainder (* seed 48271) 2147483647)))
        (cons next (randoms (- n 1) next)))))

(fold (lambda (x sum) (remainder (+ (* sum 31) x) 1000000007))
      0
      (insertion-sort (randoms (size) 1)))
