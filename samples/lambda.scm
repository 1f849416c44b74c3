; A lambda-calculus evaluator: reduces terms with de Bruijn indices to normal form, in normal order,
; by substitution. Computes n * n - n on Church numerals for each n up to (size), and prints the sum.
; test-size: 4
; eager: yes
(define (size) 21)

(define-record-type variable (make-variable index) variable? (index variable-index))
(define-record-type function (make-function body) function? (body function-body))
(define-record-type call
  (make-call operator operand)
  call?
  (operator call-operator) (operand call-operand))

(define (parse source scope)
  (match source
    (('lambda () body) (parse body scope))
    (('lambda (name . names) body)
     (make-function (parse `(lambda ,names ,body) (cons name scope))))
    ((operator . operands)
     (fold (lambda (operand term) (make-call term (parse operand scope)))
           (parse operator scope)
           operands))
    (name (make-variable (list-index (lambda (bound) (eq? bound name)) scope)))))

; Terms are built in full: suspended substitutions would pile up on every operand.
(define (abstraction body) (seq body (make-function body)))
(define (application f x) (seq f (seq x (make-call f x))))

; Adds amount to the variables that are bound outside depth binders.
(define (shift amount depth term)
  (match term
    (($ variable index) (if (< index depth) term (make-variable (+ index amount))))
    (($ function body) (abstraction (shift amount (+ depth 1) body)))
    (($ call f x) (application (shift amount depth f) (shift amount depth x)))))

(define (substitute value depth term)
  (match term
    (($ variable index)
     (cond ((< index depth) term)
           ((> index depth) (make-variable (- index 1)))
           (else (shift depth 0 value))))
    (($ function body) (abstraction (substitute value (+ depth 1) body)))
    (($ call f x) (application (substitute value depth f) (substitute value depth x)))))

(define (head-normal term)
  (match term
    (($ call f x)
     (match (head-normal f)
       (($ function body) (head-normal (substitute x 0 body)))
       (stuck (application stuck x))))
    (_ term)))

(define (normal term)
  (match (head-normal term)
    (($ function body) (abstraction (normal body)))
    (($ call f x) (application (normal f) (normal x)))
    (other other)))

(define (numeral n)
  (do ((n n (- n 1))
       (body (make-variable 0) (make-call (make-variable 1) body)))
      ((= n 0) (make-function (make-function body)))))

(define (numeral-value term)
  (do ((body (function-body (function-body term)) (call-operand body))
       (n 0 (+ n 1)))
      ((variable? body) n)))

(define program
  (parse '(lambda (n)
            (n (lambda (m f x) (m (lambda (g h) (h (g f))) (lambda (u) x) (lambda (u) u)))
               (lambda (f) (n (n f)))))
         '()))

(fold (lambda (n sum) (+ sum (numeral-value (normal (make-call program (numeral n))))))
      0
      (iota (size) 1))
