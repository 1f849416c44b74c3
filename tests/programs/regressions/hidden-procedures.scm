; The order of a body's definitions must allow for lambdas that no plain definition shows.

(define (one-value a)
  (define-values (f) (lambda () later))
  (define later (+ a 1))
  (f))

(define (all-values a)
  (define-values fs (lambda () later))
  (define later (+ a 2))
  ((car fs)))

(define (inside-letrec a)
  (define early (delay (f 1)))
  (define f (letrec () (lambda (n) (+ n later))))
  (define later (+ a 2))
  (display (force early))
  (newline))

(define (inside-begin a)
  (define early (delay (f 1)))
  (define f (begin (begin (lambda (n) (+ n later)))))
  (define later (+ a 3))
  (display (force early))
  (newline))

(one-value 1)
(all-values 1)
(inside-letrec 1)
(inside-begin 1)
(for-each (lambda (f) (f 10)) (list inside-letrec inside-begin))
