;; What Chez Scheme lacks to run the samples that are marked eager: SRFI 9 records, Wright's match,
;; the core let, and some of SRFI 1 and the prelude. It is spliced in before a sample, in one body.

(module (chez-let chez-define-record-type chez-sort)
  (import (rename (only (chezscheme) let define-record-type sort)
                  (let chez-let) (define-record-type chez-define-record-type) (sort chez-sort))))

(define-syntax let
  (syntax-rules (<- in)
    ((_ name <- value in body) (chez-let ((name value)) body))
    ((_ form ...) (chez-let form ...))))

(define-syntax return (syntax-rules () ((_ value) value)))
(define-syntax seq (syntax-rules () ((_ first second) (begin first second))))

;; The type's name becomes a macro that hands its predicate and accessors to match.
(define-syntax define-record-type
  (syntax-rules ()
    ((_ type (make argument ...) predicate (field accessor) ...)
     (begin
       (chez-define-record-type (hidden make predicate)
         (nongenerative) (sealed #t) (fields (immutable field accessor) ...))
       (define-syntax type
         (syntax-rules ()
           ((_ continue . arguments) (continue predicate (accessor ...) . arguments))))))))

(define-syntax match
  (syntax-rules ()
    ((_ subject clause ...) (let ((value subject)) (match-clauses value clause ...)))))

(define-syntax match-clauses
  (syntax-rules ()
    ((_ value) (error 'match "no clause matches" value))
    ((_ value (pattern body ...) clause ...)
     (let ((next (lambda () (match-clauses value clause ...))))
       (match-one value pattern (let () body ...) (next))))))

(define-syntax match-one
  (lambda (form)
    (define (named? word name)
      (eq? (syntax->datum word) name))
    (syntax-case form ()
      ((_ value word yes no) (named? #'word '_) #'yes)
      ((_ value name yes no) (identifier? #'name) #'(let ((name value)) yes))
      ((_ value (word datum) yes no) (named? #'word 'quote) #'(if (equal? value 'datum) yes no))
      ((_ value (word (mark pattern)) yes no)
       (and (named? #'word 'quasiquote) (named? #'mark 'unquote))
       #'(match-one value pattern yes no))
      ((_ value (word (head . tail)) yes no)
       (named? #'word 'quasiquote)
       #'(match-one value ((word head) . (word tail)) yes no))
      ((_ value (word datum) yes no) (named? #'word 'quasiquote) #'(match-one value 'datum yes no))
      ((_ value (word test pattern ...) yes no)
       (named? #'word '?)
       #'(if (test value) (match-all ((value pattern) ...) yes no) no))
      ((_ value (word type pattern ...) yes no)
       (named? #'word '$)
       #'(type match-record value (pattern ...) yes no))
      ((_ value (head . tail) yes no)
       #'(if (pair? value) (match-all (((car value) head) ((cdr value) tail)) yes no) no))
      ((_ value datum yes no) #'(if (equal? value 'datum) yes no)))))

(define-syntax match-record
  (syntax-rules ()
    ((_ predicate (accessor ...) value (pattern ...) yes no)
     (if (predicate value) (match-all (((accessor value) pattern) ...) yes no) no))))

(define-syntax match-all
  (syntax-rules ()
    ((_ () yes no) yes)
    ((_ ((part pattern) more ...) yes no)
     (let ((value part)) (match-one value pattern (match-all (more ...) yes no) no)))))

(define nil '())

(define (sort xs less?) (chez-sort less? xs))
(define (take xs n) (list-head xs n))
(define (drop xs n) (list-tail xs n))
(define (remove unwanted? xs) (remp unwanted? xs))
(define (any test xs) (exists test xs))
(define (fold f seed xs) (if (null? xs) seed (fold f (f (car xs) seed) (cdr xs))))
(define (count test xs) (fold (lambda (x n) (if (test x) (+ n 1) n)) 0 xs))
(define (append-map f xs) (if (null? xs) '() (append (f (car xs)) (append-map f (cdr xs)))))
(define (build-vector n f) (list->vector (map f (iota n))))

(define iota
  (case-lambda
    ((n) (iota n 0))
    ((n start) (iota n start 1))
    ((n start step)
     (do ((i (- n 1) (- i 1)) (numbers '() (cons (+ start (* i step)) numbers))) ((< i 0) numbers)))))

(define (filter-map f xs)
  (cond ((null? xs) '())
        ((f (car xs)) => (lambda (y) (cons y (filter-map f (cdr xs)))))
        (else (filter-map f (cdr xs)))))

(define (list-index test xs)
  (do ((xs xs (cdr xs)) (i 0 (+ i 1))) ((or (null? xs) (test (car xs))) (and (pair? xs) i))))

(define (print-value value)
  (unless (eq? value (void))
    (write value)
    (newline)))
