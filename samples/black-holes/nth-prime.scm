; The prime number (size), counting from one, as in Jones's paper on black holes.
; test-size: 30
(define (size) 100)

(define (from n)
  (cons n (from (+ n 1))))

(define (strike prime numbers)
  (if (= (remainder (car numbers) prime) 0)
      (strike prime (cdr numbers))
      (cons (car numbers) (strike prime (cdr numbers)))))

(define (sieve numbers)
  (cons (car numbers) (sieve (strike (car numbers) (cdr numbers)))))

(list-ref (sieve (from 2)) (- (size) 1))
