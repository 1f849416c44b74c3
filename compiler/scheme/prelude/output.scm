;; Formatted text, ports and traces.

(define (format template . arguments) (%format template arguments))

(define real->decimal-string
  (case-lambda
    ((x) (format "~,2f" x))
    ((x decimals) (format (format "~~,~af" (%natural decimals)) x))))

(define (trace label value) (seq (%trace label value) value))

;;; Ports. Their numbers, and the bits of a file's mode, are those of runtime/io/ports.c.

(define-record-type %port (%make-port number) output-port? number)

(define (current-output-port) (%make-port 1))
(define (current-error-port) (%make-port 2))

(define (%port-number port)
  (match port (($ %port number) number) (_ (%fail "expected an output port, got" port))))

(define (%file-mode option)
  (case option
    ((replace truncate) 0)
    ((append) 1)
    (else (%fail "expected 'replace or 'append, got" option))))

(define (%with-file path mode use)
  (let ((number (%new-port)))
    (%open-output number path mode)
    (use (%make-port number))
    (%close-output)))

(define call-with-output-file
  (case-lambda
    ((path use) (%with-file path 0 use))
    ((path use option) (%with-file path (%file-mode option) use))))

(define with-output-to-file
  (case-lambda
    ((path work) (%with-file path 2 (lambda (port) (work))))
    ((path work option) (%with-file path (+ 2 (%file-mode option)) (lambda (port) (work))))))

(define flush-output-port
  (case-lambda (() (%flush-output 1)) ((port) (%flush-output (%port-number port)))))

;;; Statements

(define (printf template . arguments) (%print-formatted 1 template arguments))
(define (eprintf template . arguments) (%print-formatted 2 template arguments))
(define (fprintf port template . arguments)
  (%print-formatted (%port-number port) template arguments))

(define display (case-lambda ((value) (%display value)) ((value port) (fprintf port "~a" value))))
(define write (case-lambda ((value) (%write value)) ((value port) (fprintf port "~s" value))))
(define newline (case-lambda (() (%display "\n")) ((port) (fprintf port "~n"))))

(define displayln
  (case-lambda ((value) (%display value) (%display "\n"))
               ((value port) (fprintf port "~a~n" value))))

(define display-each
  (case-lambda ((items) (for-each display items))
               ((items port) (for-each (lambda (item) (display item port)) items))))

(define write-string
  (case-lambda ((text) (display (%expect-string text)))
               ((text port) (display (%expect-string text) port))))

(define write-char
  (case-lambda
    ((char) (if (char? char) (display char) (%fail "expected a character, got" char)))
    ((char port) (fprintf port "~c" char))))
