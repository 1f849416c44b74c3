;; Streams as cons-stream makes them: pairs whose cdr is a promise. They are lazy under --eager too.

(define the-empty-stream '())
(define (stream-null? s) (null? s))
(define (stream-pair? s) (pair? s))
(define (stream-car s) (car s))
(define (stream-cdr s) (force (cdr s)))

(define (stream-tail s k) (if (> k 0) (seq s (stream-tail (stream-cdr s) (- k 1))) s))
(define (stream-ref s k) (car (stream-tail s (%natural k))))

;; It does not force the promise after the last element that it takes.
(define (stream-head s k)
  (cond ((= (%natural k) 0) '())
        ((= k 1) (cons-stream (car s) '()))
        (else (cons-stream (car s) (stream-head (stream-cdr s) (- k 1))))))

(define stream-map
  (case-lambda
    ((f s) (match s ((x . rest) (cons-stream (f x) (stream-map f (force rest)))) (() '())))
    ((f s t)
     (if (or (null? s) (null? t))
         '()
         (cons-stream (f (car s) (car t)) (stream-map f (stream-cdr s) (stream-cdr t)))))))

(define (stream-filter keep? s)
  (match s
    ((x . rest) (if (%holds (keep? x))
                    (cons-stream x (stream-filter keep? (force rest)))
                    (stream-filter keep? (force rest))))
    (() '())))

(define (stream-append s t)
  (match s ((x . rest) (cons-stream x (stream-append (force rest) t))) (() t)))

(define (list->stream xs) (match xs ((x . rest) (cons-stream x (list->stream rest))) (() '())))

(define stream->list
  (case-lambda
    ((s) (match s ((x . rest) (cons x (stream->list (force rest)))) (() '())))
    ((s k) (stream->list (stream-head s k)))))
