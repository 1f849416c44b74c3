; Sums the edit distances of (size) pairs of strings. The table of each pair is a lazy vector
; defined by itself, so the order in which to fill it is never spelt out.
; test-size: 1
(define (size) 1000)

(define (edit-distance a b)
  (define width (+ (string-length b) 1))
  (define (at i j)
    (vector-ref table (+ (* i width) j)))
  (define (distance i j)
    (cond ((= i 0) j)
          ((= j 0) i)
          ((char=? (string-ref a (- i 1)) (string-ref b (- j 1))) (at (- i 1) (- j 1)))
          (else (+ 1 (min (at (- i 1) j) (at i (- j 1)) (at (- i 1) (- j 1)))))))
  (define table
    (build-vector (* (+ (string-length a) 1) width)
                  (lambda (k) (distance (quotient k width) (remainder k width)))))
  (at (string-length a) (string-length b)))

(define (strand seed)
  (define (bases n seed)
    (if (= n 0)
        '()
        (let ((next (remainder (* seed 48271) 2147483647)))
          (cons (string-ref "ACGT" (remainder next 4)) (bases (- n 1) next)))))
  (list->string (bases 80 seed)))

(fold (lambda (k sum) (+ sum (edit-distance (strand k) (strand (+ k 1000003)))))
      0
      (iota (size) 1))
