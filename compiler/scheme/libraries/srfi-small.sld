;; The SRFIs that are a few forms each.

(define-library (srfi 0) (export cond-expand))

(define-library (srfi 2)
  (export and-let*)
  (begin
    (define-syntax and-let*
      (syntax-rules ()
        ((_ ()) #t)
        ((_ () . body) (let () . body))
        ((_ ((name value))) value)
        ((_ ((test))) test)
        ((_ (name)) name)
        ((_ ((name value) . more) . body) (let ((name value)) (and name (and-let* more . body))))
        ((_ ((test) . more) . body) (and test (and-let* more . body)))
        ((_ (name . more) . body) (and name (and-let* more . body)))))))

(define-library (srfi 8)
  (export receive)
  (begin
    (define-syntax receive
      (syntax-rules ()
        ((_ formals value body more ...) (let-values ((formals value)) body more ...))))))

(define-library (srfi 9) (export define-record-type))
(define-library (srfi 11) (export let-values let*-values))
(define-library (srfi 16) (export case-lambda))
(define-library (srfi 23) (export error))

(define-library (srfi 26)
  (export cut cute)
  (begin
    (define-syntax cut (syntax-rules () ((_ f . operands) (%cut in-place () () () f . operands))))
    (define-syntax cute (syntax-rules () ((_ f . operands) (%cut once () () () f . operands))))

    ;; It gathers the values that are bound outside, the parameters, and the parts of the call.
    (define-syntax %cut
      (syntax-rules (<> <...> once)
        ((_ how bound parameters call) (let bound (lambda parameters call)))
        ((_ how bound (parameter ...) (part ...) <...>)
         (let bound (lambda (parameter ... . rest) (apply part ... rest))))
        ((_ how bound (parameter ...) (part ...) <> . more)
         (%cut how bound (parameter ... x) (part ... x) . more))
        ((_ once (bound ...) parameters (part ...) value . more)
         (%cut once (bound ... (x value)) parameters (part ... x) . more))
        ((_ how bound parameters (part ...) value . more)
         (%cut how bound parameters (part ... value) . more))))))

(define-library (srfi 28) (export format))
(define-library (srfi 87) (export case else =>))
