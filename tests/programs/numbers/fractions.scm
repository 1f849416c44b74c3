;; Exact fractions in records: harmonic sums, Bernoulli numbers and convergents.
; test-flags: --integers=unbounded
(define-record-type fraction (raw top bottom) fraction? (top top) (bottom bottom))

(define (over n d) (let ((g (gcd n d))) (raw (/ n g) (/ d g))))
(define (plus a b)
  (over (+ (* (top a) (bottom b)) (* (top b) (bottom a))) (* (bottom a) (bottom b))))
(define (times k a) (over (* k (top a)) (bottom a)))
(define (text a) (format "~a/~a" (top a) (bottom a)))

(define (harmonic n) (fold (lambda (k sum) (plus sum (over 1 k))) (over 0 1) (iota n 1)))

;; Each row of the Akiyama-Tanigawa triangle is endless, and starts with a Bernoulli number.
(define (from n) (cons n (from (+ n 1))))
(define (next-row row)
  (map (lambda (k a b) (times k (plus a (times -1 b)))) (from 1) row (cdr row)))
(define bernoulli (map car (iterate next-row (map (lambda (k) (over 1 k)) (from 1)))))

(define (convergents terms)
  (define tops (cons 0 (cons 1 (map (lambda (a x y) (+ (* a y) x)) terms tops (cdr tops)))))
  (define bottoms
    (cons 1 (cons 0 (map (lambda (a x y) (+ (* a y) x)) terms bottoms (cdr bottoms)))))
  (map raw (cddr tops) (cddr bottoms)))
(define e-terms (cons 2 (append-map (lambda (k) (list 1 (* 2 k) 1)) (from 1))))

(text (harmonic 100))
(modulo (top (harmonic 1008)) (square 1009))
(text (list-ref bernoulli 60))
(let ((e (list-ref (convergents e-terms) 150)))
  (list (quotient (* (top e) (expt 10 60)) (bottom e)) (round (log (bottom e) 10))))
(guard (error (#t (error-object-message error))) (/ (expt 10 20) 3))
