;; Runs a program in Chez Scheme, as the oracle for --eager:
;;   chezscheme --script oracle.ss SOURCE-FOLDER PROGRAM
;; Forms and procedures are Chez's own where it has them, or else come from bench/chez.ss and this
;; file. The other procedures are the prelude's, which test_prelude.py compares with Chez's library.

(define top (car (command-line-arguments)))
(define program (cadr (command-line-arguments)))
(define anf? (equal? (path-extension program) "anf"))
(define library (copy-environment (scheme-environment) #t))

(define (read-all port)
  (let ((form (read port)))
    (if (eof-object? form) '() (cons form (read-all port)))))

(define (forms-of path) (call-with-input-file path read-all))
(define (run-all forms environment) (for-each (lambda (form) (interpret form environment)) forms))

(define (headed? form . words) (and (pair? form) (memq (car form) words)))
(define (headed-by forms . words) (filter (lambda (form) (apply headed? form words)) forms))

;; The core let, which is recursive.
(define (translate form)
  (cond ((not (pair? form)) form)
        ((and (headed? form 'let) (list? form) (= (length form) 6) (headed? (cddr form) '<- '←))
         `(letrec ((,(cadr form) ,(translate (cadddr form)))) ,(translate (list-ref form 5))))
        (else (cons (translate (car form)) (translate (cdr form))))))

(define (defined-name form) (if (pair? (cadr form)) (caadr form) (cadr form)))

(define common
  `((define (%holds answer) (and answer (not (and ,anf? (eqv? answer 0))) answer))
    (define (%fail message . irritants) (apply error #f message irritants))
    (define (error message . irritants) (apply #%error #f message irritants))
    (define error-object? message-condition?)
    (define error-object-message condition-message)
    (define error-object-irritants condition-irritants)
    (define %integer? fixnum?)
    (define %string-length string-length)
    (define %string-ref string-ref)
    (define %string? string?)
    (define (%string-compare a b) (cond ((string<? a b) -1) ((string>? a b) 1) (else 0)))
    (define %char? char?)
    (define %char-whitespace? char-whitespace?)
    (define %substring substring)
    (define %list->vector list->vector)
    (define (%join-reversed texts) (apply string-append (reverse texts)))
    (define %symbol? symbol?)
    (define (%char-mark? c) (memq (char-general-category c) '(Mn Mc Me)))
    (define %expect-string values)
    (define (input-chars) (string->list (get-string-all (current-input-port))))
    (define null '())
    (define (arguments) '())
    (define (input-data) (',read-all (current-input-port)))
    (define (input-lines)
      (let ((line (get-line (current-input-port))))
        (if (eof-object? line) '() (cons line (input-lines)))))
    (define (write-string text) (display text))
    (define (deep-seq first second) second)
    (define (force value) (if (procedure? value) (value) value))
    (define-syntax define-record-type
      (syntax-rules ()
        ((_ type constructor #f field ...) (define-record-type type constructor is? field ...))
        ((_ type (make argument ...) predicate (field accessor) ...)
         (begin
           (define descriptor (make-record-type (symbol->string 'type) '(field ...)))
           (define (make argument ...) ((record-constructor descriptor) field ...))
           (define predicate (record-predicate descriptor))
           (define accessor (csv7:record-field-accessor descriptor 'field)) ...
           (record-writer descriptor
                          (lambda (record port _)
                            (format port "#<~a~{ ~s~}>" 'type (list (accessor record) ...))))
           (define-syntax type
             (syntax-rules ()
               ((_ continue . arguments) (continue predicate (accessor ...) . arguments))))))
        ((_ type constructor predicate field ...)
         (define-record-type type constructor predicate (field field) ...))))
    (define-syntax cached (syntax-rules () ((_ value) value)))
    (define-syntax delay-force (syntax-rules () ((_ value) (delay (force value)))))
    (define-syntax cons-stream (syntax-rules () ((_ head tail) (cons head (delay tail)))))))

;; Zero is false, and division truncates.
(define anf-dialect
  '((module (chez-if) (import (rename (only (chezscheme) if) (if chez-if))))
    (define-syntax if (syntax-rules () ((_ test arm ...) (chez-if (%holds test) arm ...))))
    (define (not value) (if value #f #t))
    (define / quotient)
    (define mod remainder)))

(define (add-prelude shims)
  (define folder (format "~a/compiler/scheme/prelude" top))
  (define forms
    (apply append
           (map (lambda (name) (forms-of (format "~a/~a" folder name)))
                (filter (lambda (name) (equal? (path-extension name) "scm"))
                        (directory-list folder)))))
  (define known
    (append (environment-symbols (scheme-environment))
            (map defined-name (append common (headed-by shims 'define-syntax)))))
  (run-all (headed-by forms 'define-record-type) library)
  (run-all (remp (lambda (form) (memq (defined-name form) known)) (headed-by forms 'define))
           library))

;; Definitions come in any order, so every name is declared, and the procedures go first.
(define (run-program forms)
  (define environment (copy-environment library #t))
  (define (is-procedure? form)
    (and (headed? form 'define)
         (or (pair? (cadr form)) (headed? (caddr form) 'lambda 'case-lambda))))
  (define definitions (headed-by forms 'define 'define-values))
  (define expressions
    (remp (lambda (form) (headed? form 'define 'define-values 'define-record-type 'import 'provide))
          forms))
  (when anf? (run-all anf-dialect environment))
  (run-all (map (lambda (form) `(define ,(defined-name form))) (headed-by forms 'define))
           environment)
  (run-all (headed-by forms 'define-record-type) environment)
  (run-all (filter is-procedure? definitions) environment)
  (run-all (remp is-procedure? definitions) environment)
  (for-each (lambda (form) ((top-level-value 'print-value library) (interpret form environment)))
            (if (null? expressions) '((main)) expressions)))

;; Chez needs a macro before its uses, and they may be definitions.
(define (run-in-order forms)
  (define environment (copy-environment library #t))
  (for-each (lambda (form) ((top-level-value 'print-value library) (interpret form environment)))
            forms))

(let ((shims (forms-of (format "~a/bench/chez.ss" top))))
  (run-all (append shims common) library)
  (add-prelude shims))
(let ((forms (translate (forms-of program))))
  (if (null? (headed-by forms 'define-syntax)) (run-program forms) (run-in-order forms)))
