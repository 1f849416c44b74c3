;; Numbers: exact integers and floats.

(define (number? x) (or (%integer? x) (%float? x)))
(define (complex? x) (number? x))
(define (real? x) (number? x))
(define (rational? x) (and (number? x) (finite? x)))
(define (integer? x) (or (%integer? x) (and (%float? x) (= (- x (%floor x)) 0))))
(define (exact-integer? x) (%integer? x))
(define (exact? x) (%integer? (%number x)))
(define (inexact? x) (%float? (%number x)))
(define (%number x) (if (number? x) x (%fail "expected a number, got" x)))

(define (nan? x) (not (<= x x)))
(define (finite? x) (= (- x x) 0))
(define (infinite? x) (not (or (finite? x) (nan? x))))
(define (zero? x) (= (%number x) 0))
(define (positive? x) (> x 0))
(define (negative? x) (< x 0))
(define (even? n) (= (modulo n 2) 0))
(define (odd? n) (not (even? n)))

(define +
  (case-lambda
    ((a b) (+ a b))
    ((a b c) (+ a b c))
    (() 0)
    ((a . rest) (fold (lambda (x sum) (+ sum x)) (%number a) rest))))

(define *
  (case-lambda
    ((a b) (* a b))
    (numbers (fold (lambda (x product) (* product x)) 1 numbers))))

(define -
  (case-lambda
    ((a b) (- a b))
    ((a) (- a))
    ((a . rest) (fold (lambda (x left) (- left x)) a rest))))

(define (%divided a b) (if (%anf?) (%divide-anf a b) (%divide a b)))

(define /
  (case-lambda
    ((a b) (%divided a b))
    ((a) (%divided 1 a))
    ((a . rest) (fold (lambda (x left) (%divided left x)) a rest))))

(define = (case-lambda ((a b) (= a b)) ((a . rest) (%chain (lambda (a b) (= a b)) a rest))))
(define < (case-lambda ((a b) (< a b)) ((a . rest) (%chain (lambda (a b) (< a b)) a rest))))
(define > (case-lambda ((a b) (> a b)) ((a . rest) (%chain (lambda (a b) (> a b)) a rest))))
(define <= (case-lambda ((a b) (<= a b)) ((a . rest) (%chain (lambda (a b) (<= a b)) a rest))))
(define >= (case-lambda ((a b) (>= a b)) ((a . rest) (%chain (lambda (a b) (>= a b)) a rest))))

(define (add1 x) (+ x 1))
(define (sub1 x) (- x 1))
(define (square x) (* x x))
(define (abs x) (if (> x 0) x (- 0 x)))

(define max
  (case-lambda
    ((a b) (if (and (%integer? a) (%integer? b)) (if (< a b) b a) (%float-max a b)))
    ((a b c) (max (max a b) c))
    ((a . rest) (fold (lambda (x best) (max best x)) (%number a) rest))))

(define min
  (case-lambda
    ((a b) (if (and (%integer? a) (%integer? b)) (if (< b a) b a) (%float-min a b)))
    ((a b c) (min (min a b) c))
    ((a . rest) (fold (lambda (x best) (min best x)) (%number a) rest))))

(define (quotient a b) (quotient a b))
(define (remainder a b) (remainder a b))
(define (modulo a b) (modulo a b))
(define (mod a b) (if (%anf?) (remainder a b) (modulo a b)))
(define (truncate-quotient a b) (quotient a b))
(define (truncate-remainder a b) (remainder a b))
(define (truncate/ a b) (values (quotient a b) (remainder a b)))
(define (floor-remainder a b) (modulo a b))
(define (floor/ a b) (values (floor-quotient a b) (modulo a b)))

(define (floor-quotient a b)
  (if (= (remainder a b) (modulo a b)) (quotient a b) (- (quotient a b) 1)))

(define gcd
  (case-lambda
    ((a b) (cond ((and (%unbounded?) (%integer? a) (%integer? b)) (%gcd a b))
                 ((= b 0) (abs (+ a b)))
                 (else (gcd b (remainder a b)))))
    (numbers (fold (lambda (x so-far) (gcd so-far x)) 0 numbers))))

(define lcm
  (case-lambda
    ((a b) (if (or (= a 0) (= b 0)) (abs (* a b)) (abs (* (quotient a (gcd a b)) b))))
    (numbers (fold (lambda (x so-far) (lcm so-far x)) 1 numbers))))

(define (numerator x) (* x (denominator x)))

;; A float is a whole number over a power of two.
(define (denominator x)
  (cond ((%integer? x) 1)
        ((not (finite? x)) (%fail "expected a finite number, got" x))
        (else (let loop ((x x) (power 1.0))
                (seq power (if (integer? x) power (loop (* x 2) (* power 2))))))))

(define (floor x) (%floor x))
(define (ceiling x) (%ceiling x))
(define (round x) (%round x))
(define (truncate x) (%truncate x))
(define (exact x) (%exact x))
(define (inexact x) (%inexact x))
(define (inexact->exact x) (%exact x))
(define (exact->inexact x) (%inexact x))

(define (sqrt x) (%sqrt x))
(define (expt base exponent) (%expt base exponent))
(define (exp x) (%exp x))
(define log (case-lambda ((x) (%log x)) ((x base) (/ (%log x) (%log base)))))
(define (sin x) (%sin x))
(define (cos x) (%cos x))
(define (tan x) (%tan x))
(define (asin x) (%asin x))
(define (acos x) (%acos x))
(define atan (case-lambda ((x) (%atan x)) ((y x) (%atan2 y x))))

(define (exact-integer-sqrt n)
  (let ((root (%integer-sqrt n))) (values root (- n (* root root)))))

(define bitwise-and
  (case-lambda
    ((a b) (%bitwise-and a b))
    (numbers (fold (lambda (a b) (%bitwise-and a b)) -1 numbers))))

(define bitwise-ior
  (case-lambda
    ((a b) (%bitwise-or a b))
    (numbers (fold (lambda (a b) (%bitwise-or a b)) 0 numbers))))

(define bitwise-xor
  (case-lambda
    ((a b) (%bitwise-xor a b))
    (numbers (fold (lambda (a b) (%bitwise-xor a b)) 0 numbers))))

(define (bitwise-not n) (%bitwise-xor n -1))
(define (arithmetic-shift n left) (%arithmetic-shift n left))
(define (bit-count n) (%bit-count n))

(define number->string
  (case-lambda ((x) (%number->string x 10)) ((x radix) (%number->string x radix))))

(define string->number
  (case-lambda ((text) (%string->number text 10)) ((text radix) (%string->number text radix))))

;; Each number is made with its pair, so a list that is passed over leaves no thunks.
(define (%random-from seed index bound)
  (let ((x (%random seed index bound)))
    (seq x (cons x (%lazy (%random-from seed (+ index 1) bound))))))

(define random-stream
  (case-lambda
    ((seed) (%random-from seed 0 #f))
    ((seed bound) (%random-from seed 0 (or bound (%fail "expected a positive integer, got" #f))))))
