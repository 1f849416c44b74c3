;; Pairs, equality, forcing and errors.
;;
;; Note [Writing the prelude]
;; The prelude is in the Scheme dialect, and serves both dialects and --eager. A name that starts
;; with % is a primitive or is private. Each call site gets its own copy of a procedure, so:
;; - The one-list case is a first-order loop of its own, in the first clause of a case-lambda.
;; - A list is taken apart by `match`, so that a thunk holds one field and not the whole pair.
;;   A failed match here reports "expected a list".
;; - A consumer calls itself in tail position and forces its accumulator.
;; - What a user's predicate returns is tested with %holds, because 0 is false in ANF.
;; Where a built-in name is defined below, it still means the built-in in operator position.

(define (%holds answer) (if (%anf?) (%true-anf? answer) answer))

;; Whether each neighbouring two of `a` and `rest` are related.
(define (%chain related? a rest)
  (match rest
    ((b . more) (and (related? a b) (%chain related? b more)))
    (() #t)))

(define (%natural n)
  (if (and (%integer? n) (>= n 0)) n (%fail "expected a count, got" n)))

(define (cons a b) (cons a b))
(define (list . items) items)
(define (pair? x) (pair? x))
(define (null? x) (null? x))
(define (car x) (car x))
(define (cdr x) (cdr x))
(define (caar x) (caar x))
(define (cadr x) (cadr x))
(define (cdar x) (cdar x))
(define (cddr x) (cddr x))
(define (caaar x) (caaar x))
(define (caadr x) (caadr x))
(define (cadar x) (cadar x))
(define (caddr x) (caddr x))
(define (cdaar x) (cdaar x))
(define (cdadr x) (cdadr x))
(define (cddar x) (cddar x))
(define (cdddr x) (cdddr x))
(define (caaaar x) (caaaar x))
(define (caaadr x) (caaadr x))
(define (caadar x) (caadar x))
(define (caaddr x) (caaddr x))
(define (cadaar x) (cadaar x))
(define (cadadr x) (cadadr x))
(define (caddar x) (caddar x))
(define (cadddr x) (cadddr x))
(define (cdaaar x) (cdaaar x))
(define (cdaadr x) (cdaadr x))
(define (cdadar x) (cdadar x))
(define (cdaddr x) (cdaddr x))
(define (cddaar x) (cddaar x))
(define (cddadr x) (cddadr x))
(define (cdddar x) (cdddar x))
(define (cddddr x) (cddddr x))

(define (not x) (if (%holds x) #f #t))
(define (boolean? x) (%boolean? x))
(define (symbol? x) (%symbol? x))
(define (procedure? x) (%procedure? x))

(define (eqv? a b) (%same? a b))
(define (eq? a b) (%same? a b))
(define (%same? a b) (if (%anf?) (%eqv-anf a b) (%eqv a b)))

(define (equal? a b)
  (if (and (%compound? a) (%compound? b)) (%deep-equal a b) (%eqv-anf a b)))

(define (%all-same kind? complaint items)
  (let ((check (lambda (x) (if (kind? x) x (%fail complaint x)))))
    (%chain (lambda (a b) (%eqv (check a) (check b))) (car items) (cdr items))))

(define (boolean=? a b . rest)
  (%all-same boolean? "expected a boolean, got" (cons a (cons b rest))))
(define (symbol=? a b . rest)
  (%all-same symbol? "expected a symbol, got" (cons a (cons b rest))))

(define apply
  (case-lambda
    ((f arguments) (apply f arguments))
    ((f first second . rest) (apply f (cons first (%spread second rest))))))

;; The items as a list, but with the last of them as its tail.
(define (%spread first rest)
  (match rest
    ((next . more) (cons first (%spread next more)))
    (() first)))

(define (identity x) x)
(define (const x) (lambda ignored x))
(define (compose f g) (lambda (x) (f (g x))))

(define (seq a b) (seq a b))
(define (deep-seq a b) (seq (%deep-force a) b))
(define (! x) (force x))
(define (!! x) (deep-seq x x))

(define (raise x) (raise x))
(define (error message . irritants) (raise (%make-error message irritants 0)))
(define (error? x) (error-object? x))

;; The kinds are those of AnfErrorKind.
(define (file-error? x) (and (error-object? x) (= (%error-kind x) 1)))
(define (read-error? x) (and (error-object? x) (= (%error-kind x) 2)))
