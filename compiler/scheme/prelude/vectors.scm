;; Vectors: immutable, with lazy elements.

(define (vector? x) (%vector? x))
(define (vector-length v) (%vector-length v))
(define (vector-ref v k) (%vector-ref v k))

;; %list->vector needs an evaluated spine, so each of these two builds one of its own.
(define (list->vector xs) (%list->vector (fold cons '() (fold cons '() xs))))

(define (build-vector n f)
  (let loop ((i (%natural n)) (elements '()))
    (if (= i 0)
        (%list->vector elements)
        (let* ((i (- i 1)) (elements (cons (f i) elements)))
          (seq elements (loop i elements))))))

(define (vector . elements) (list->vector elements))

(define make-vector
  (case-lambda ((n) (make-vector n 0)) ((n fill) (list->vector (make-list n fill)))))

(define (%elements v start end)
  (if (< start end) (cons (%vector-ref v start) (%elements v (+ start 1) end)) '()))

(define vector->list
  (case-lambda
    ((v) (%elements v 0 (%vector-length v)))
    ((v start) (vector->list v start (%vector-length v)))
    ((v start end)
     (cond ((> (%natural end) (%vector-length v)) (%fail "the end is past the vector's:" end))
           ((> (%natural start) end) (%fail "the start is past the end:" start))
           (else (%elements v start end))))))

(define vector-copy
  (case-lambda
    ((v) (seq (%vector-length v) v))
    ((v start) (list->vector (vector->list v start)))
    ((v start end) (list->vector (vector->list v start end)))))

(define (%as-lists vectors) (map (lambda (v) (vector->list v)) vectors))
(define (vector-append . vectors) (list->vector (concatenate (%as-lists vectors))))

(define vector-map
  (case-lambda
    ((f v) (build-vector (%vector-length v) (lambda (i) (f (%vector-ref v i)))))
    ((f v . vectors) (list->vector (%map-rows f (%as-lists (cons v vectors)))))))

(define vector->string
  (case-lambda
    ((v) (list->string (vector->list v)))
    ((v start) (list->string (vector->list v start)))
    ((v start end) (list->string (vector->list v start end)))))

(define string->vector
  (case-lambda
    ((s) (list->vector (string->list s)))
    ((s start) (list->vector (string->list s start)))
    ((s start end) (list->vector (string->list s start end)))))
