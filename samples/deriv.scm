; Symbolic differentiation: takes the fifth derivative of (size) formulas in x, simplifying as it
; goes. Prints how many nodes the results have in all.
; test-size: 1
; eager: yes
(define (size) 4000)

(define (sum a b)
  (cond ((and (number? a) (number? b)) (+ a b))
        ((is? a 0) b)
        ((is? b 0) a)
        (else `(+ ,a ,b))))

(define (product a b)
  (cond ((and (number? a) (number? b)) (* a b))
        ((or (is? a 0) (is? b 0)) 0)
        ((is? a 1) b)
        ((is? b 1) a)
        (else `(* ,a ,b))))

(define (power base n)
  (if (= n 1) base `(expt ,base ,n)))

(define (is? formula n)
  (and (number? formula) (= formula n)))

(define (derive formula)
  (match formula
    ((? number?) 0)
    ('x 1)
    (('+ a b) (sum (derive a) (derive b)))
    (('* a b) (sum (product (derive a) b) (product a (derive b))))
    (('expt a n) (product (product n (power a (- n 1))) (derive a)))
    (('sin a) (product `(cos ,a) (derive a)))
    (('cos a) (product (product -1 `(sin ,a)) (derive a)))))

(define (nodes formula)
  (match formula
    (('expt a _) (+ 1 (nodes a)))
    ((_ a b) (+ 1 (nodes a) (nodes b)))
    ((_ a) (+ 1 (nodes a)))
    (_ 1)))

(define (derivative order formula)
  (if (= order 0) formula (derivative (- order 1) (derive formula))))

(define (formula k)
  `(* (sin (+ (expt x 2) ,k))
      (* (expt (+ (* ,(remainder k 97) x) 1) ,(+ 2 (remainder k 5))) (cos (* x (sin x))))))

(fold (lambda (k total) (+ total (nodes (derivative 5 (formula k))))) 0 (iota (size) 1))
