; The prime at index (size), from an endless list that gains one filter for each prime found.
; test-size: 100
(define (size) 9000)

(define (from n)
  (cons n (from (+ n 1))))

(define (sieve numbers)
  (let ((prime (car numbers)))
    (cons prime (sieve (remove (lambda (n) (= (remainder n prime) 0)) (cdr numbers))))))

(list-ref (sieve (from 2)) (size))
