; An argument that fails is not forced ahead of the output that comes before its use.
; test-exit: 1
; test-stderr: car
(define (count-down n last)
  (if (= n 0)
      (display last)
      (begin (display n) (newline) (count-down (- n 1) last))))
(count-down 3 (car '()))
