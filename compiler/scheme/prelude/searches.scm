;; Filtering and searching lists, association lists, and sorting.

(define (filter keep? xs)
  (match xs
    ((x . rest) (if (%holds (keep? x)) (cons x (filter keep? rest)) (filter keep? rest)))
    (() '())))

(define (remove drop? xs)
  (match xs
    ((x . rest) (if (%holds (drop? x)) (remove drop? rest) (cons x (remove drop? rest))))
    (() '())))

(define (partition keep? xs)
  (match xs
    ((x . rest)
     (let-values (((kept left) (partition keep? rest)))
       (if (%holds (keep? x)) (values (cons x kept) left) (values kept (cons x left)))))
    (() (values '() '()))))

(define (take-while keep? xs)
  (match xs
    ((x . rest) (if (%holds (keep? x)) (cons x (take-while keep? rest)) '()))
    (() '())))

(define (drop-while drop? xs)
  (match xs
    ((x . rest) (if (%holds (drop? x)) (drop-while drop? rest) xs))
    (() '())))

(define (span keep? xs)
  (match xs
    ((x . rest)
     (if (%holds (keep? x))
         (let-values (((front back) (span keep? rest))) (values (cons x front) back))
         (values '() xs)))
    (() (values '() '()))))

(define (break stop? xs) (span (lambda (x) (not (%holds (stop? x)))) xs))

(define (find wanted? xs)
  (match xs
    ((x . rest) (if (%holds (wanted? x)) x (find wanted? rest)))
    (() #f)))

(define (find-tail wanted? xs)
  (match xs
    ((x . rest) (if (%holds (wanted? x)) xs (find-tail wanted? rest)))
    (() #f)))

;; SRFI 1 makes the call on the last element a tail call. That would force the next pair before
;; each test, so these two give it up to be lazier.
(define any
  (case-lambda
    ((f xs)
     (match xs
       ((x . rest) (let ((answer (f x))) (if (%holds answer) answer (any f rest))))
       (() #f)))
    ((f xs ys) (find identity (map f xs ys)))
    ((f xs . lists) (find identity (%map-rows f (cons xs lists))))))

(define every
  (case-lambda
    ((f xs) (%every f xs #t))
    ((f xs ys) (%every identity (map f xs ys) #t))
    ((f xs . lists) (%every identity (%map-rows f (cons xs lists)) #t))))

(define (%every f xs so-far)
  (match xs
    ((x . rest) (let ((answer (f x))) (and (%holds answer) (%every f rest answer))))
    (() so-far)))

(define ormap
  (case-lambda ((f xs) (any f xs)) ((f xs . lists) (apply any f xs lists))))

(define andmap
  (case-lambda ((f xs) (every f xs)) ((f xs . lists) (apply every f xs lists))))

(define list-index
  (case-lambda
    ((wanted? xs) (%index wanted? xs 0))
    ((wanted? xs ys) (%index identity (map wanted? xs ys) 0))
    ((wanted? xs . lists) (%index identity (%map-rows wanted? (cons xs lists)) 0))))

(define (%index wanted? xs i)
  (match xs
    ((x . rest) (if (%holds (wanted? x)) i (let ((i (+ i 1))) (seq i (%index wanted? rest i)))))
    (() #f)))

(define (memv x xs) (match xs ((y . rest) (if (%same? x y) xs (memv x rest))) (() #f)))
(define (memq x xs) (memv x xs))

(define member
  (case-lambda
    ((x xs) (match xs ((y . rest) (if (equal? x y) xs (member x rest))) (() #f)))
    ((x xs same?) (find-tail (lambda (y) (same? x y)) xs))))

(define delete
  (case-lambda
    ((x xs) (remove (lambda (y) (equal? x y)) xs))
    ((x xs same?) (remove (lambda (y) (same? x y)) xs))))

(define delete-duplicates
  (case-lambda
    ((xs) (delete-duplicates xs equal?))
    ((xs same?)
     (let loop ((xs xs) (seen '()))
       (match xs
         ((x . rest) (if (find-tail (lambda (earlier) (same? earlier x)) seen)
                         (loop rest seen)
                         (cons x (loop rest (cons x seen)))))
         (() '()))))))

(define (assv key alist)
  (match alist ((entry . rest) (if (%same? key (car entry)) entry (assv key rest))) (() #f)))

(define (assq key alist) (assv key alist))

(define assoc
  (case-lambda
    ((key alist)
     (match alist ((entry . rest) (if (equal? key (car entry)) entry (assoc key rest))) (() #f)))
    ((key alist same?) (find (lambda (entry) (same? key (car entry))) alist))))

(define (alist-cons key value alist) (cons (cons key value) alist))
(define (alist-copy alist) (map list-copy alist))

(define alist-delete
  (case-lambda
    ((key alist) (alist-delete key alist equal?))
    ((key alist same?) (remove (lambda (entry) (same? key (car entry))) alist))))

;; On a tie the element of `xs` goes first, which makes the sort stable.
(define (merge xs ys less?)
  (match xs
    ((x . x-rest)
     (match ys
       ((y . y-rest) (if (%holds (less? y x))
                         (cons y (merge xs y-rest less?))
                         (cons x (merge x-rest ys less?))))
       (() xs)))
    (() ys)))

;; A lazy merge sort from the bottom up: the first k of n elements cost O(n + k log n).
(define (sort xs less?)
  (define (runs xs)
    (match xs
      ((a b . rest) (let ((run (if (%holds (less? b a)) (list b a) (list a b))))
                      (seq run (cons run (runs rest)))))
      ((_) (list xs))
      (() (list '()))))
  (define (merge-neighbours lists)
    (match lists
      ((a b . rest) (cons (merge a b less?) (merge-neighbours rest)))
      (short short)))
  (let loop ((lists (runs xs)))
    (if (null? (cdr lists)) (car lists) (loop (merge-neighbours lists)))))

(define (list-sort less? xs) (sort xs less?))
