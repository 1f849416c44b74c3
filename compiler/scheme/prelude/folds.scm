;; Mapping, folding and unfolding.

(define map
  (case-lambda
    ((f xs) (match xs ((x . rest) (cons (f x) (map f rest))) (() '())))
    ((f xs ys)
     (match xs
       ((x . x-rest) (match ys ((y . y-rest) (cons (f x y) (map f x-rest y-rest))) (() '())))
       (() '())))
    ((f xs ys zs)
     (if (or (null-list? xs) (null-list? ys) (null-list? zs))
         '()
         (match (list xs ys zs)
           (((x . xs) (y . ys) (z . zs)) (cons (f x y z) (map f xs ys zs))))))
    ((f ws xs ys zs)
     (if (or (null-list? ws) (null-list? xs) (null-list? ys) (null-list? zs))
         '()
         (match (list ws xs ys zs)
           (((w . ws) (x . xs) (y . ys) (z . zs)) (cons (f w x y z) (map f ws xs ys zs))))))
    ((f xs . lists) (%map-rows f (cons xs lists)))))

(define (%map-rows f lists)
  (let loop ((rows (%rows lists)))
    (match rows ((row . rest) (cons (apply f row) (loop rest))) (() '()))))

;; Each element is forced before its pair is given.
(define (map-in-order f xs . lists)
  (let loop ((results (%map-rows f (cons xs lists))))
    (match results ((x . rest) (seq x (cons x (loop rest)))) (() '()))))

(define append-map
  (case-lambda
    ((f xs)
     (define (rest-of part xs) (match part ((y . more) (cons y (rest-of more xs))) (() (next xs))))
     (define (next xs)
       (match xs
         ((x . rest) (match (f x) ((y . more) (cons y (rest-of more rest))) (() (next rest))))
         (() '())))
     (next xs))
    ((f xs ys) (concatenate (map f xs ys)))
    ((f xs . lists) (concatenate (%map-rows f (cons xs lists))))))

(define filter-map
  (case-lambda
    ((f xs)
     (match xs
       ((x . rest) (let ((y (f x)))
                     (if (%holds y) (cons y (filter-map f rest)) (filter-map f rest))))
       (() '())))
    ((f xs ys) (filter identity (map f xs ys)))
    ((f xs . lists) (filter identity (%map-rows f (cons xs lists))))))

(define fold
  (case-lambda
    ((f acc xs)
     (match xs
       ((x . rest) (let ((acc (f x acc))) (seq acc (fold f acc rest))))
       (() acc)))
    ((f acc xs ys)
     (match xs
       ((x . x-rest)
        (match ys
          ((y . y-rest) (let ((acc (f x y acc))) (seq acc (fold f acc x-rest y-rest))))
          (() acc)))
       (() acc)))
    ((f acc xs . lists) (%fold-rows f acc (%rows (cons xs lists))))))

(define (scan-left f acc xs)
  (define (after acc xs)
    (match xs
      ((x . rest) (let ((acc (f acc x))) (seq acc (cons acc (after acc rest)))))
      (() '())))
  (cons acc (after acc xs)))

(define (%apply-with f row acc) (apply f (append row (list acc))))

(define (%fold-rows f acc rows)
  (match rows
    ((row . rest) (let ((acc (%apply-with f row acc))) (seq acc (%fold-rows f acc rest))))
    (() acc)))

(define foldl
  (case-lambda
    ((f acc xs) (fold f acc xs))
    ((f acc xs ys) (fold f acc xs ys))
    ((f acc xs . lists) (%fold-rows f acc (%rows (cons xs lists))))))

(define fold-left
  (case-lambda
    ((f acc xs) (fold (lambda (x acc) (f acc x)) acc xs))
    ((f acc xs . lists) (fold (lambda (row acc) (apply f acc row)) acc (%rows (cons xs lists))))))

(define fold-right
  (case-lambda
    ((f end xs) (match xs ((x . rest) (f x (fold-right f end rest))) (() end)))
    ((f end xs . lists) (%fold-rows-right f end (%rows (cons xs lists))))))

(define (%fold-rows-right f end rows)
  (match rows ((row . rest) (%apply-with f row (%fold-rows-right f end rest))) (() end)))

(define foldr
  (case-lambda
    ((f end xs) (fold-right f end xs))
    ((f end xs . lists) (%fold-rows-right f end (%rows (cons xs lists))))))

(define (%tails xs) (match xs ((_ . rest) (cons xs (%tails rest))) (() '())))
(define (pair-fold f acc xs . lists) (%fold-rows f acc (%rows (map %tails (cons xs lists)))))

(define (pair-fold-right f end xs . lists)
  (%fold-rows-right f end (%rows (map %tails (cons xs lists)))))

(define (reduce f if-empty xs) (match xs ((x . rest) (fold f x rest)) (() if-empty)))

(define (reduce-right f if-empty xs)
  (match xs
    ((x . rest) (if (null? rest) x (f x (reduce-right f if-empty rest))))
    (() if-empty)))

(define count
  (case-lambda
    ((wanted? xs) (fold (lambda (x n) (if (%holds (wanted? x)) (+ n 1) n)) 0 xs))
    ((wanted? xs ys) (length (filter identity (map wanted? xs ys))))
    ((wanted? xs . lists) (length (filter identity (%map-rows wanted? (cons xs lists)))))))

(define unfold
  (case-lambda
    ((stop? f next seed) (unfold stop? f next seed (lambda (seed) '())))
    ((stop? f next seed finish)
     (if (%holds (stop? seed))
         (finish seed)
         (cons (f seed) (unfold stop? f next (next seed) finish))))))

(define unfold-right
  (case-lambda
    ((stop? f next seed) (unfold-right stop? f next seed '()))
    ((stop? f next seed tail)
     (if (%holds (stop? seed))
         tail
         (unfold-right stop? f next (next seed) (cons (f seed) tail))))))
