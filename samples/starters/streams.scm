; Streams defined in terms of themselves. Every list is lazy, so a definition may mention its own
; name, as long as each element needs only earlier ones.

(define fibonacci
  (cons 0 (cons 1 (map + fibonacci (cdr fibonacci)))))

; A number is prime if no prime up to its square root divides it.
(define primes
  (cons 2 (filter prime? (iterate (lambda (n) (+ n 2)) 3))))

(define (prime? n)
  (not (any (lambda (p) (= (remainder n p) 0))
            (take-while (lambda (p) (<= (* p p) n)) primes))))

(define (union xs ys)
  (let ((x (car xs)) (y (car ys)))
    (cond ((< x y) (cons x (union (cdr xs) ys)))
          ((> x y) (cons y (union xs (cdr ys))))
          (else (cons x (union (cdr xs) (cdr ys)))))))

(define (scale factor xs)
  (map (lambda (x) (* factor x)) xs))

; The numbers with no prime factor above 5, in order.
(define hamming
  (cons 1 (union (scale 2 hamming) (union (scale 3 hamming) (scale 5 hamming)))))

(define pascal
  (cons '(1) (map (lambda (row) (map + (cons 0 row) (append row '(0)))) pascal)))

(define (show name stream n)
  (display name)
  (display ": ")
  (display (take stream n))
  (newline))

(show "fibonacci" fibonacci 15)
(show "primes" primes 15)
(show "hamming" hamming 15)
(show "pascal" pascal 5)
(show "primes from the thousandth" (drop primes 999) 3)
