; Recurses (size) frames deep, and at the bottom allocates six pairs for each frame.
; test-size: 100000
(define (size) 10000000)

(define (churn lists)
  (fold (lambda (low sum) (+ sum (fold + 0 (reverse (iota 1000 low))))) 0 (iota lists)))

; The remainder keeps the recursion from being turned into a loop.
(define (descend depth)
  (if (= depth 0)
      (churn (quotient (* 3 (size)) 1000))
      (remainder (+ (* 31 (descend (- depth 1))) depth) 1000000007)))

(descend (size))
