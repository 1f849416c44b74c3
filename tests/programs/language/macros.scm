; syntax-rules. The output is Chez Scheme's.

;;; Hygiene

(define-syntax my-or
  (syntax-rules () ((_) #f) ((_ e) e) ((_ e r ...) (let ((t e)) (if t t (my-or r ...))))))
(let ((t 5)) (my-or #f t))
(let ((if list) (let 'no) (t 'mine)) (my-or #f #f t))

(define (helper x) (* x 2))
(define-syntax twice (syntax-rules () ((_ x) (helper x))))
(let ((helper (lambda (x) 'captured))) (list (twice 4) (helper 4)))

(let ((x 'outer))
  (let-syntax ((get (syntax-rules () ((_) x))))
    (let ((x 'inner)) (list x (get)))))

(let ((f (lambda (x) (+ x 1))))
  (list (let-syntax ((f (syntax-rules () ((_ x) x))) (g (syntax-rules () ((_ x) (f x)))))
          (list (f 1) (g 1)))
        (letrec-syntax ((f (syntax-rules () ((_ x) x))) (g (syntax-rules () ((_ x) (f x)))))
          (list (f 1) (g 1)))))

(letrec-syntax ((even (syntax-rules () ((_) #t) ((_ x . more) (odd . more))))
                (odd (syntax-rules () ((_) #f) ((_ x . more) (even . more)))))
  (list (even a b c) (odd a b c)))

; Each use makes its own temporaries, though they are spelled alike.
(define-syntax parallel
  (syntax-rules ()
    ((_ () ((t name value) ...) body) ((lambda (t ...) (let ((name t) ...) body)) value ...))
    ((_ ((name value) . more) (done ...) body) (parallel more (done ... (t name value)) body))))
(let ((a 1) (b 2) (t 3)) (parallel ((a b) (b t) (t a)) () (list a b t)))

; The user's name binds in the user's code, and the macro's of the same spelling in the macro's.
(define-syntax both (syntax-rules () ((_ name e) (let ((x 'macro)) (let ((name 'user)) (list x e))))))
(both x x)
(let ((x 1))
  (let-syntax ((outer (syntax-rules ()
                        ((_ y) (let-syntax ((inner (syntax-rules () ((_) (let ((x 2)) y)))))
                                 (inner))))))
    (outer x)))

; A macro in a body sees the definitions after it, and its own definitions stay its own.
(define (body n)
  (define-syntax later-plus (syntax-rules () ((_ x) (+ x (later)))))
  (define-syntax define-constant
    (syntax-rules () ((_ name value) (begin (define kept value) (define (name) kept)))))
  (define (sum) (later-plus (+ (one) (two) kept)))
  (define kept 1000)
  (define-constant one 1)
  (define-constant two 20)
  (define (later) n)
  (sum))
(body 300)

(define-syntax define-hidden
  (syntax-rules () ((_ name value) (begin (define hidden value) (define (name) hidden)))))
(define hidden 'users)
(define-hidden first-hidden 1)
(define-hidden second-hidden 2)
(list hidden (first-hidden) (second-hidden))

(let ((my-or (lambda arguments 'procedure))) (my-or 1 2))
(define-syntax names (syntax-rules () ((_ x) (list 'tmp '(x . #(tmp)) (eq? 'tmp 'x) `(tmp ,(+ 1 2))))))
(names tmp)
(define-syntax kind (syntax-rules () ((_ e) (case e ((a b) 'early) ((c) 'late) (else 'other)))))
(let ((else #f) (a 1)) (list (kind 'a) (kind 'c) (kind 'z)))
(define-syntax repeat
  (syntax-rules () ((_ n e) (let loop ((i 0)) (if (< i n) (cons e (loop (+ i 1))) '())))))
(let ((i 'i) (loop 2)) (repeat loop (repeat loop i)))

;;; Literals

(define-syntax arrow (syntax-rules (=> to) ((_ a => b) 'arrow) ((_ a to b) 'to) ((_ a b c) 'other)))
(list (arrow 1 => 2) (arrow 1 to 2) (arrow 1 2 3) (let ((=> 0)) (arrow 1 => 2))
      (let ((to 0)) (arrow 1 to 2)))
(define-syntax through (syntax-rules () ((_) (arrow 1 to 2))))
(let ((to 0)) (through))
(let ((to 1))
  (define-syntax local (syntax-rules (to) ((_ to) 'same) ((_ x) 'different)))
  (list (local to) (let ((to 2)) (local to))))
(let ((=> #f)) (cond (#t => 'ok)))

(define-syntax constant
  (syntax-rules ()
    ((_ 1) 'integer) ((_ 1.0) 'float) ((_ "1") 'string) ((_ #\1) 'character) ((_ #t) 'true)
    ((_ ()) 'empty) ((_ #()) 'vector) ((_ _) 'other)))
(list (constant 1) (constant 1.0) (constant "1") (constant #\1) (constant #t) (constant ())
      (constant #()) (constant #f) (constant "2") (constant one))

;;; Ellipses

(define-syntax shapes
  (syntax-rules ()
    ((_ (a b ...) ...) '((a ...) (b ... ...) ((b ... a) ...) ((b ...) ...) #(a ... end)))))
(shapes (1 2 3) (4) (5 6))
(shapes)
(define-syntax deep (syntax-rules () ((_ ((a ...) ...) ...) '((a ... ... ...) ((a ... ...) ...)))))
(deep ((1 2) () (3)) () ((4)))
(define-syntax product (syntax-rules () ((_ k (a ...) (b ...)) '((k a (k b) ...) ...))))
(product 0 (1 2) (x y z))
(define-syntax inner (syntax-rules () ((_ (a ...) ((b ...) ...)) '(((a b) ...) ...))))
(inner (1 2) ((p q) (r s) (t u)))

(define-syntax ends (syntax-rules () ((_ a b ... c d) '(a (b ...) c d)) ((_ . other) 'short)))
(list (ends 1 2 3) (ends 1 2 3 4 5) (ends 1 2) (ends 1 2 3 . 4))
(define-syntax dotted (syntax-rules () ((_ (a ... . z)) '((a ...) z (a ... . z)))))
(list (dotted (1 2 . 3)) (dotted (1 2)) (dotted ()) (dotted 7) (dotted #(1)))
(define-syntax splice (syntax-rules () ((_ f a . more) (f a a . more))))
(splice list 1 2 3)
(define-syntax vectors (syntax-rules () ((_ #(a #(b c) ...)) '(#(c ... a) b ...)) ((_ x) 'none)))
(list (vectors #(1 #(2 3) #(4 5))) (vectors #(1 (2 3))) (vectors (1)))
(define-syntax escaped (syntax-rules () ((_ x ...) '((x (... ...)) ... (... (... a ...))))))
(escaped 1 2)

;;; Macros that define macros

(define-syntax define-sequence
  (syntax-rules ()
    ((_ name f) (define-syntax name (syntax-rules () ((_ e (... ...)) (f e (... ...))))))))
(define-sequence total +)
(let ((+ *)) (total 1 2 3 4))

(define-syntax define-getter
  (syntax-rules () ((_ name value) (begin (define kept value)
                                          (define-syntax name (syntax-rules () ((_) kept)))))))
(define-getter answer 42)
(let ((kept 0)) (answer))

; The inner pattern variable and the user's name are spelled alike, and are different.
(define-syntax define-pairer
  (syntax-rules () ((_ name y) (define-syntax name (syntax-rules () ((_ x) '(x y)))))))
(define-pairer with-x x)
(with-x 1)

(define-syntax if-name
  (syntax-rules ()
    ((_ (a . b) yes no) no)
    ((_ datum yes no)
     (let-syntax ((test (syntax-rules () ((_ datum t f) t) ((_ other t f) f))))
       (test probe yes no)))))
(list (if-name x 'name 'not) (if-name 1 'name 'not) (if-name (x) 'name 'not))

(define-syntax define-definer
  (syntax-rules ()
    ((_ definer tag)
     (define-syntax definer
       (syntax-rules ()
         ((_ name) (define-syntax name (syntax-rules () ((_ e) (let ((v 'tag)) (list v 'name e)))))))))))
(define-definer define-tagged level)
(define-tagged third-level)
(let ((v 3) (list 0)) (third-level v))

; A macro computes, in continuation-passing style.
(define-syntax backwards
  (syntax-rules ()
    ((_ () done (k ...)) (k ... done))
    ((_ (x . more) done k) (backwards more (x . done) k))))
(backwards (1 2 3 list) () (cdr))

;;; Statements

(define-syntax for
  (syntax-rules (in) ((_ x in xs body ...) (for-each (lambda (x) body ...) xs))))
(define-syntax steps (syntax-rules () ((_ e) e) ((_ e more ...) (begin e (steps more ...)))))
(for x in '(1 2) (display x) (newline))
(steps 1 (display "once ") 2 3)
