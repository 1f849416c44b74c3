; Another name for a procedure, in a body whose values refer to themselves.

(define (countdown n)
  (define again countdown)
  (define repeated (cons-stream n repeated))
  (if (= n 0) '() (cons (stream-ref repeated 2) (again (- n 1)))))

(countdown 3)
