; A scanner, a parser and an interpreter for a small functional language. Each line of standard
; input is an expression; its value, or what is wrong with it, is printed as soon as it is read.
;
;   expression = "let" name "=" expression "in" expression      (the name may be used in both)
;              | "if" expression "then" expression "else" expression
;              | "fun" name "->" expression
;              | operands joined by  < =  or  + -  or  * /      (from loosest to tightest)
;   operand    = atom atom ...                                  (a call)
;   atom       = number | name | "(" expression ")"

;;; Scanning. A token is a number, a symbol for a name, or a string for anything else.

(define keywords '("let" "in" "if" "then" "else" "fun"))

(define (word->token word)
  (if (member word keywords) word (string->symbol word)))

(define (in-name? c) (or (char-alphabetic? c) (char-mark? c)))

(define (scan chars)
  (define (run belongs? convert)
    (let-values (((token rest) (span belongs? chars)))
      (cons (convert (list->string token)) (scan rest))))
  (match chars
    (() '())
    (((? char-whitespace?) . rest) (scan rest))
    (((? char-numeric?) . _) (run char-numeric? string->number))
    (((? char-alphabetic?) . _) (run in-name? word->token))
    ((#\- #\> . rest) (cons "->" (scan rest)))
    ((c . rest) (cons (string c) (scan rest)))))

;;; Parsing. A parser takes tokens and a procedure, which it calls on the tree and the tokens left.

(define (unexpected tokens wanted)
  (error (string-append "expected " wanted " but found")
         (if (null? tokens) "the end" (car tokens))))

(define (skip token tokens)
  (if (and (pair? tokens) (equal? (car tokens) token))
      (cdr tokens)
      (unexpected tokens token)))

(define (parse-expression tokens then)
  (define (after token tokens then)
    (parse-expression (skip token tokens) then))
  (match tokens
    (("let" (? symbol? name) . rest)
     (after "=" rest
            (lambda (value rest)
              (after "in" rest (lambda (body rest) (then `(let ,name ,value ,body) rest))))))
    (("if" . rest)
     (parse-expression
      rest
      (lambda (test rest)
        (after "then" rest
               (lambda (yes rest)
                 (after "else" rest (lambda (no rest) (then `(if ,test ,yes ,no) rest))))))))
    (("fun" (? symbol? name) . rest)
     (after "->" rest (lambda (body rest) (then `(fun ,name ,body) rest))))
    (_ (parse-operators precedence tokens then))))

(define precedence
  (list (list (cons "<" <) (cons "=" =))
        (list (cons "+" +) (cons "-" -))
        (list (cons "*" *) (cons "/" quotient))))

(define (parse-operators levels tokens then)
  (define (continue left tokens)
    (match (and (pair? tokens) (assoc (car tokens) (car levels)))
      (#f (then left tokens))
      ((_ . operator)
       (parse-operators (cdr levels)
                        (cdr tokens)
                        (lambda (right rest) (continue `(binary ,operator ,left ,right) rest))))))
  (if (null? levels)
      (parse-call tokens then)
      (parse-operators (cdr levels) tokens continue)))

(define (parse-call tokens then)
  (define (continue callee tokens)
    (if (and (pair? tokens) (or (atom? (car tokens)) (equal? (car tokens) "(")))
        (parse-atom tokens (lambda (argument rest) (continue `(call ,callee ,argument) rest)))
        (then callee tokens)))
  (parse-atom tokens continue))

(define (atom? token)
  (not (string? token)))

(define (parse-atom tokens then)
  (match tokens
    (((? atom? atom) . rest) (then atom rest))
    (("(" . rest) (parse-expression rest (lambda (inner rest) (then inner (skip ")" rest)))))
    (_ (unexpected tokens "an operand"))))

(define (parse line)
  (parse-expression (scan (string->list line))
                    (lambda (tree rest) (if (null? rest) tree (unexpected rest "the end")))))

;;; Evaluating. The language inherits laziness, so a recursive let is just a cyclic environment.

(define (evaluate tree environment)
  (match tree
    ((? number?) tree)
    ((? symbol?) (cdr (or (assq tree environment) (error "unbound name" tree))))
    (('let name value body)
     (letrec ((inner (cons (cons name (evaluate value inner)) environment)))
       (evaluate body inner)))
    (('if test yes no) (evaluate (if (evaluate test environment) yes no) environment))
    (('fun name body) (lambda (argument) (evaluate body (cons (cons name argument) environment))))
    (('call callee argument) ((evaluate callee environment) (evaluate argument environment)))
    (('binary operator left right)
     (operator (evaluate left environment) (evaluate right environment)))))

; A guard covers only what is forced inside it, hence the seq.
(define (answer line)
  (guard (problem ((error-object? problem)
                   `("error:" ,(error-object-message problem) ,@(error-object-irritants problem))))
    (let ((value (evaluate (parse line) '())))
      (seq value (list value)))))

(define (spaced items)
  (cdr (append-map (lambda (item) (list " " item)) items)))

(for-each (lambda (line)
            (display-each (spaced (answer line)))
            (newline))
          (remove string-null? (map string-trim-both (input-lines))))
