;; SRFI 41, streams. They are the prelude's streams, so each kind of procedure takes the other's.
;; See Note [Writing the prelude] in prelude/core.scm.

(define-library (srfi 41)
  (export
   stream-null stream-cons stream? stream-null? stream-pair? stream-car stream-cdr stream-lambda
   define-stream list->stream port->stream stream stream->list stream-append stream-concat
   stream-constant stream-drop stream-drop-while stream-filter stream-fold stream-for-each
   stream-from stream-iterate stream-length stream-let stream-map stream-match stream-of
   stream-range stream-ref stream-reverse stream-scan stream-take stream-take-while stream-unfold
   stream-unfolds stream-zip)

  (begin
    (define stream-null '())
    (define (stream? x) (or (pair? x) (null? x)))

    ;; The element waits too, even under --eager.
    (define-syntax stream-cons
      (syntax-rules () ((_ element rest) (cons-stream (%suspended element) rest))))

    (define-syntax %suspended
      (syntax-rules () ((_ value) (cond-expand (eager (%lazy value)) (else value)))))

    (define-syntax stream-lambda
      (syntax-rules () ((_ formals body more ...) (lambda formals body more ...))))

    (define-syntax define-stream
      (syntax-rules ()
        ((_ (name . formals) body more ...) (define (name . formals) body more ...))))

    (define-syntax stream-let
      (syntax-rules ()
        ((_ name ((variable value) ...) body more ...)
         (let name ((variable value) ...) body more ...))))

    (define-syntax stream
      (syntax-rules ()
        ((_) '())
        ((_ element . more) (stream-cons element (stream . more)))))

    ;;; Patterns and comprehensions

    (define-syntax stream-match
      (syntax-rules ()
        ((_ value clause ...) (let ((s value)) (%stream-clauses s clause ...)))))

    (define-syntax %stream-clauses
      (syntax-rules ()
        ((_ s) (match s))
        ((_ s (pattern result) . more) (%stream-clauses s (pattern #t result) . more))
        ((_ s (pattern test result) . more)
         (let ((next (lambda () (%stream-clauses s . more))))
           (%stream-pattern s pattern (if test result (next)) (next))))))

    (define-syntax %stream-pattern
      (syntax-rules (_)
        ((_ s () yes no) (if (null? s) yes no))
        ((_ s _ yes no) yes)
        ((_ s (first . more) yes no)
         (match s
           ((x . rest)
            (let ((tail (%suspended (force rest))))
              (%stream-pattern x first (%stream-pattern tail more yes no) no)))
           (_ no)))
        ((_ s name yes no) (let ((name s)) yes))))

    (define-syntax stream-of
      (syntax-rules () ((_ element clause ...) (%stream-of element '() clause ...))))

    ;; The elements that the clauses give, and then the stream `after`.
    (define-syntax %stream-of
      (syntax-rules (in is)
        ((_ element after) (stream-cons element after))
        ((_ element after (name in source) . more)
         (let loop ((s source))
           (match s
             ((x . rest) (let ((name x)) (%stream-of element (loop (force rest)) . more)))
             (() after))))
        ((_ element after (name is value) . more)
         (let ((name value)) (%stream-of element after . more)))
        ((_ element after test . more) (if test (%stream-of element after . more) after))))

    ;;; Making streams

    (define stream-from
      (case-lambda
        ((first) (stream-from first 1))
        ((first step) (seq first (cons-stream first (stream-from (+ first step) step))))))

    (define stream-range
      (case-lambda
        ((first past) (stream-range first past (if (< first past) 1 -1)))
        ((first past step)
         (if (if (> step 0) (< first past) (> first past))
             (cons-stream first (stream-range (+ first step) past step))
             '()))))

    (define (stream-iterate f x) (cons-stream x (stream-iterate f (%suspended (f x)))))

    (define (stream-constant . items)
      (letrec ((ring (if (null? items) '() (%stream-onto items (delay ring)))))
        ring))

    (define (%stream-onto items promise)
      (match items
        ((x . rest) (cons-stream x (%stream-onto rest promise)))
        (() (force promise))))

    (define (stream-unfold f more? next seed)
      (if (%holds (more? seed))
          (stream-cons (f seed) (stream-unfold f more? next (next seed)))
          '()))

    ;; `step` gives the next seed, then for each stream a list of elements, #f for none yet, or '()
    ;; for its end.
    (define (stream-unfolds step seed)
      (define (steps seed)
        (let ((results (%values->list (step seed))))
          (cons-stream (cdr results) (steps (car results)))))
      (define (column rows index)
        (match (list-ref (car rows) index)
          (() '())
          (#f (column (stream-cdr rows) index))
          (items (%stream-onto items (delay (column (stream-cdr rows) index))))))
      (let ((rows (steps seed)))
        (apply values (list-tabulate (length (car rows)) (lambda (i) (column rows i))))))

    ;;; From streams to streams

    (define (stream-take k s)
      (if (= (%natural k) 0)
          '()
          (match s
            ((x . rest) (cons-stream x (if (= k 1) '() (stream-take (- k 1) (force rest)))))
            (() '()))))

    (define (stream-drop k s)
      (if (= (%natural k) 0)
          s
          (match s ((_ . rest) (stream-drop (- k 1) (force rest))) (() '()))))

    (define (stream-take-while keep? s)
      (match s
        ((x . rest)
         (if (%holds (keep? x)) (cons-stream x (stream-take-while keep? (force rest))) '()))
        (() '())))

    (define (stream-drop-while drop? s)
      (match s
        ((x . rest) (if (%holds (drop? x)) (stream-drop-while drop? (force rest)) s))
        (() '())))

    (define stream-append
      (case-lambda
        ((s t) (match s ((x . rest) (cons-stream x (stream-append (force rest) t))) (() t)))
        (streams (stream-concat (list->stream streams)))))

    (define (stream-concat streams)
      (let loop ((s '()) (streams streams))
        (match s
          ((x . rest) (cons-stream x (loop (force rest) streams)))
          (() (match (force streams) ((next . more) (loop next more)) (() '()))))))

    (define stream-map
      (case-lambda
        ((f s) (match s ((x . rest) (stream-cons (f x) (stream-map f (force rest)))) (() '())))
        ((f s t)
         (match s
           ((x . s) (match t
                      ((y . t) (stream-cons (f x y) (stream-map f (force s) (force t))))
                      (() '())))
           (() '())))
        ((f s . more) (stream-map (lambda (row) (apply f row)) (%stream-rows (cons s more))))))

    (define stream-zip
      (case-lambda
        ((s t) (stream-map (lambda (x y) (list x y)) s t))
        ((s . more) (%stream-rows (cons s more)))))

    (define (%stream-rows streams)
      (if (any null-list? streams)
          '()
          (stream-cons (map car streams) (%stream-rows (map stream-cdr streams)))))

    (define (stream-scan f acc s)
      (cons-stream acc
                   (match s
                     ((x . rest) (stream-scan f (%suspended (f acc x)) (%suspended (force rest))))
                     (() '()))))

    (define (stream-reverse s) (stream-fold (lambda (rest x) (cons-stream x rest)) '() s))

    ;;; Consuming streams

    (define (stream-fold f acc s)
      (match s
        ((x . rest) (let ((acc (f acc x))) (seq acc (stream-fold f acc (force rest)))))
        (() acc)))

    (define (stream-length s) (stream-fold (lambda (n x) (+ n 1)) 0 s))

    (define stream-for-each
      (case-lambda
        ((f s) (match s ((x . rest) (f x) (stream-for-each f (force rest))) (() (if #f #f))))
        ((f s . more)
         (stream-for-each (lambda (row) (apply f row)) (%stream-rows (cons s more))))))

    ;; The prelude's takes its count last, and so does this.
    (define stream->list
      (case-lambda
        ((s) (match s ((x . rest) (cons x (stream->list (force rest)))) (() '())))
        ((a b) (stream->list (if (%integer? b) (stream-head a b) (stream-take a b))))))))
