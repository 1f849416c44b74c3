;;; The procedures that go with the front end's syntax: statements, patterns, values and promises.

;;; Statements

(define exit (case-lambda (() (%exit 0)) ((code) (%exit code))))

;; In operator position these three names mean the front end's loops.
(define (for-each f items . others)
  (if (null? others)
      (for-each f items)
      (for-each (lambda (row) (apply f row)) (apply zip items others))))

(define (vector-for-each f items . others)
  (apply for-each f (vector->list items) (map vector->list others)))

(define (string-for-each f text . others)
  (apply for-each f (string->list text) (map string->list others)))

;; Forcing the spine would not do for `apply`: a tail that is cached does not stay evaluated.
(define (%copy-spine items)
  (match items
    ((item . rest) (let ((rest (%copy-spine rest))) (seq rest (cons item rest))))
    (() '())))

;;; Patterns

;; The view for `p ...` with `after` more patterns. `try` is the view for p, which has `width` names.
(define (%match-repeated try width least after xs)
  (and (list? xs)
       (let ((count (- (length xs) after)))
         (and (>= count least)
              (let ((rows (map try (take xs count))))
                (and (every pair? rows) (cons (list-tail xs count) (%columns rows width))))))))

;; The columns that follow the first.
(define (%columns rows width)
  (if (= width 0)
      '()
      (let ((rests (map cdr rows))) (cons (map car rests) (%columns rests (- width 1))))))

;;; Multiple values. Each small number has its own type, so that each value has its own liveness.

(define-record-type %2-values (%2-values first second) #f first second)
(define-record-type %3-values (%3-values first second third) #f first second third)
(define-record-type %4-values (%4-values first second third fourth) #f first second third fourth)
(define-record-type %values (%values all) %values? all)

(define values
  (case-lambda ((a) a)
               ((a b) (%2-values a b))
               ((a b c) (%3-values a b c))
               ((a b c d) (%4-values a b c d))
               (all (%values all))))

(define (%values->list result)
  (match result
    (($ %2-values a b) (list a b))
    (($ %3-values a b c) (list a b c))
    (($ %4-values a b c d) (list a b c d))
    (($ %values all) all)
    (one (list one))))

(define (call-with-values producer consumer)
  (match (producer)
    (($ %2-values a b) (consumer a b))
    (($ %3-values a b c) (consumer a b c))
    (($ %4-values a b c d) (consumer a b c d))
    (($ %values all) (apply consumer all))
    (one (consumer one))))

;; What let-values binds to its name number `index`, of `fixed` names and perhaps one for the rest.
(define (%select-value result index fixed rest?)
  (let* ((all (%values->list result)) (count (length all)))
    (cond ((if rest? (< count fixed) (not (= count fixed)))
           (%fail "wrong number of values:" count))
          ((= index fixed) (list-tail all index))
          (else (list-ref all index)))))

(define (%print-values result)
  (match result
    (($ %2-values a b) (%print a) (%print b))
    (($ %3-values a b c) (%print a) (%print b) (%print c))
    (($ %4-values a b c d) (%print a) (%print b) (%print c) (%print d))
    (($ %values all) (for-each %print all))
    (one (%print one))))

;;; Promises. The field is lazy even under --eager.

(define-record-type %promise (%promise value) promise? value)

(define (force promise)
  (match promise (($ %promise value) value) (other other)))

(define (make-promise value)
  (if (promise? value) value (%promise value)))
