;; The forms that are macros. What they expand to counts as the user's code, so it may not call a
;; primitive.

(define-syntax match-lambda
  (syntax-rules () ((_ clause ...) (lambda (value) (match value clause ...)))))

(define-syntax match-lambda*
  (syntax-rules () ((_ clause ...) (lambda all (match all clause ...)))))

(define-syntax match-let*
  (syntax-rules ()
    ((_ () body more ...) (let () body more ...))
    ((_ ((pattern value) clause ...) body more ...)
     (match value (pattern (match-let* (clause ...) body more ...))))))

(define-syntax match-let
  (syntax-rules ()
    ((_ ((pattern value) ...) body more ...)
     (%match-let (let) ((pattern value) ...) () body more ...))
    ((_ name ((pattern value) ...) body more ...)
     (%match-let (let name) ((pattern value) ...) () body more ...))))

;; Gives each value a name, out of sight of the patterns' names.
(define-syntax %match-let
  (syntax-rules ()
    ((_ (head ...) () ((pattern name value) ...) . body)
     (head ... ((name value) ...) (match-let* ((pattern name) ...) . body)))
    ((_ head ((pattern value) . clauses) (named ...) . body)
     (%match-let head clauses (named ... (pattern name value)) . body))))
