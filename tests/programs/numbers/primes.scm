;; Primality tests and a toy cipher, with large integers as keys, in tables and in `case`.
; test-flags: --integers=unbounded
(define (power-mod base exponent modulus)
  (let loop ((base base) (exponent exponent) (result 1))
    (if (zero? exponent)
        result
        (loop (modulo (square base) modulus) (arithmetic-shift exponent -1)
              (if (odd? exponent) (modulo (* result base) modulus) result)))))

(define (probable-prime? n) (every (lambda (a) (= (power-mod a (- n 1) n) 1)) '(2 3 5 7)))
(define (prime-after n) (find probable-prime? (iterate add1 n)))

(define (mersenne-prime? p)
  (let ((m (- (expt 2 p) 1)))
    (zero? (list-ref (iterate (lambda (s) (modulo (- (* s s) 2) m)) 4) (- p 2)))))

(define (inverse a m)
  (let loop ((r0 m) (r1 a) (t0 0) (t1 1))
    (if (= r1 0)
        (modulo t0 m)
        (let-values (((q r) (floor/ r0 r1))) (loop r1 r t1 (- t0 (* q t1)))))))

(define (encode text)
  (fold (lambda (c n) (bitwise-ior (* n 256) (char->integer c))) 0 (string->list text)))
(define (decode n)
  (list->string (reverse (map (lambda (m) (integer->char (bitwise-and m 255)))
                              (take-while positive? (iterate (lambda (m) (quotient m 256)) n))))))

(define p (prime-after (expt 10 40)))
(define q (prime-after (expt 3 90)))
(define secret (power-mod (encode "attack at dawn, or soon after") 65537 (* p q)))

(filter mersenne-prime? (iota 128 3))
(list p q (number->string secret 36))
(decode (power-mod secret (inverse 65537 (lcm (- p 1) (- q 1))) (* p q)))

(define (name n)
  (case n
    ((1 2 4) 'small)
    ((4611686018427387904) 'long)
    ((18446744073709551616) 'big)
    (else 'other)))
(map (lambda (k) (name (expt 2 k))) '(0 2 3 62 63 64))
(define squares (map (lambda (k) (square (* k (expt 2 31)))) '(3 -1 2 1 -3 0 -2)))
(delete-duplicates (sort squares <))
(assv (expt 2 64) (map (lambda (n) (cons n (sqrt n))) squares))
