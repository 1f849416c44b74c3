;; Making lists, and taking them apart by position.

(define empty '())
(define (empty? x) (null? x))
(define (not-pair? x) (not (pair? x)))
(define (null-list? xs) (match xs ((_ . _) #f) (() #t)))
(define (list? x) (match x ((_ . rest) (list? rest)) (end (null? end))))
(define (proper-list? x) (list? x))
(define (dotted-list? x) (not (list? x)))

(define (xcons a b) (cons b a))
(define (cons* first . rest) (%spread first rest))
(define (list* first . rest) (%spread first rest))

(define make-list
  (case-lambda
    ((n) (make-list n #f))
    ((n fill) (let loop ((n (%natural n))) (if (> n 0) (cons fill (loop (- n 1))) '())))))

(define (list-tabulate n f)
  (let ((n (%natural n)))
    (let loop ((i 0)) (if (< i n) (cons (f i) (loop (+ i 1))) '()))))

(define (build-list n f) (list-tabulate n f))

(define iota
  (case-lambda
    ((n) (range 0 (%natural n)))
    ((n start) (iota n start 1))
    ((n start step)
     (let ((n (%natural n)))
       (let loop ((i 0))
         (if (< i n)
             (let ((x (if (= i 0) start (+ start (* i step))))) (seq x (cons x (loop (+ i 1)))))
             '()))))))

(define range
  (case-lambda
    ((start end) (if (< start end) (cons start (range (+ start 1) end)) '()))
    ((end) (range 0 end))
    ((start end step)
     (if (if (< step 0) (> start end) (< start end))
         (cons start (range (+ start step) end step))
         '()))))

;; These have no end, so they suspend even under --eager.
(define (iterate f x) (cons x (%lazy (iterate f (f x)))))
(define (cycle first . rest) (%ring first rest))
(define (circular-list first . rest) (%ring first rest))

(define (%ring first rest)
  (letrec ((ring (let loop ((x first) (rest rest))
                   (match rest
                     ((next . more) (cons x (loop next more)))
                     (() (cons x (%lazy ring)))))))
    ring))

(define (list-copy xs) (match xs ((x . rest) (cons x (list-copy rest))) (end end)))

(define (first xs) (car xs))
(define (rest xs) (cdr xs))
(define (second xs) (cadr xs))
(define (third xs) (caddr xs))
(define (fourth xs) (cadddr xs))
(define (fifth xs) (car (cddddr xs)))
(define (sixth xs) (cadr (cddddr xs)))
(define (seventh xs) (caddr (cddddr xs)))
(define (eighth xs) (cadddr (cddddr xs)))
(define (ninth xs) (car (cddddr (cddddr xs))))
(define (tenth xs) (cadr (cddddr (cddddr xs))))
(define (car+cdr pair) (values (car pair) (cdr pair)))

(define (length xs)
  (let loop ((xs xs) (n 0))
    (match xs
      ((_ . rest) (let ((n (+ n 1))) (seq n (loop rest n))))
      (() n))))

(define (list-tail xs k)
  (cond ((> k 0) (match xs
                   ((_ . rest) (list-tail rest (- k 1)))
                   (_ (%fail "the list is too short by" k))))
        ((= k 0) xs)
        (else (%fail "expected a count, got" k))))

(define (list-ref xs k)
  (match xs
    ((x . rest) (cond ((> k 0) (list-ref rest (- k 1)))
                      ((= k 0) x)
                      (else (%fail "expected an index, got" k))))
    (() (%fail "the list is too short by" (+ k 1)))))

(define (list-head xs k)
  (cond ((> k 0) (match xs
                   ((x . rest) (cons x (list-head rest (- k 1))))
                   (_ (%fail "the list is too short by" k))))
        ((= k 0) '())
        (else (%fail "expected a count, got" k))))

;; SRFI 1 puts the list first, and Lazy Racket the count.
(define (take a b) (if (%integer? b) (list-head a b) (list-head b a)))
(define (drop a b) (if (%integer? b) (list-tail a b) (list-tail b a)))

(define (take-at-most xs k)
  (if (> k 0)
      (match xs ((x . rest) (cons x (take-at-most rest (- k 1)))) (() '()))
      '()))

(define (split-at xs k)
  (if (> k 0)
      (match xs
        ((x . rest) (let-values (((front back) (split-at rest (- k 1))))
                      (values (cons x front) back)))
        (_ (%fail "the list is too short by" k)))
      (seq (%natural k) (values '() xs))))

(define (take-right xs k)
  (let loop ((lag xs) (lead (list-tail xs k)))
    (match lead
      ((_ . ahead) (match lag ((_ . behind) (loop behind ahead))))
      (_ lag))))

(define (drop-right xs k)
  (let loop ((lag xs) (lead (list-tail xs k)))
    (match lead
      ((_ . ahead) (match lag ((x . behind) (cons x (loop behind ahead)))))
      (_ '()))))

(define (last-pair xs)
  (let ((rest (cdr xs))) (if (pair? rest) (last-pair rest) xs)))

(define (last xs)
  (let ((rest (cdr xs))) (if (pair? rest) (last rest) (car xs))))

(define append
  (case-lambda
    ((xs ys) (match xs ((x . rest) (cons x (append rest ys))) (() ys)))
    ((xs ys zs) (append xs (append ys zs)))
    (lists (reduce-right (lambda (xs ys) (append xs ys)) '() lists))))

;; It copies even the last list. To know which is last it would have to look ahead, and a filter
;; would then answer each line only when the next had come.
(define (concatenate lists)
  (let loop ((xs '()) (lists lists))
    (match xs
      ((x . rest) (cons x (loop rest lists)))
      (() (match lists ((next . more) (loop next more)) (() '())))
      (end (if (null? lists) end (%fail "expected a list, got" end))))))

(define (append-reverse xs tail)
  (match xs ((x . rest) (append-reverse rest (cons x tail))) (() tail)))

(define (reverse xs) (append-reverse xs '()))

(define zip
  (case-lambda
    ((xs ys) (map (lambda (x y) (list x y)) xs ys))
    ((xs ys zs) (map (lambda (x y z) (list x y z)) xs ys zs))
    ((xs . lists) (%rows (cons xs lists)))))

;; The lists' first elements, then their second, and so on until one of them ends.
(define (%rows lists)
  (if (every (lambda (xs) (not (null-list? xs))) lists)
      (cons (map car lists) (%rows (map cdr lists)))
      '()))

(define (unzip1 rows) (map car rows))
(define (unzip2 rows) (values (map car rows) (map cadr rows)))
(define (unzip3 rows) (values (map car rows) (map cadr rows) (map caddr rows)))
(define (unzip4 rows) (values (map car rows) (map cadr rows) (map caddr rows) (map cadddr rows)))

(define (unzip5 rows)
  (values (map car rows) (map cadr rows) (map caddr rows) (map cadddr rows) (map fifth rows)))
