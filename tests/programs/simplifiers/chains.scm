; Chains of calls that are not cheap.
(define (size) 1000000)
(define (upto a b) (if (> a b) '() (cons a (upto (+ a 1) b))))
(define (numbers) (upto 1 (size)))
(define (keys n) (map (lambda (i) (modulo (* i 7919) n)) (numbers)))

(define-record-type node (make-node k n l r) node? (k node-k) (n node-n) (l node-l) (r node-r))
(define (tally k t)
  (match t
    (() (make-node k 1 '() '()))
    (($ node w n l r)
     (cond ((< k w) (make-node w n (tally k l) r))
           ((> k w) (make-node w n l (tally k r)))
           (else (make-node w (+ n 1) l r))))))
(define (total t) (if (null? t) 0 (+ (node-n t) (total (node-l t)) (total (node-r t)))))
(total (fold tally '() (keys 101)))

(define (bump k t)
  (cond ((null? t) (list (cons k 1)))
        ((= k (caar t)) (cons (cons k (+ (cdar t) 1)) (cdr t)))
        (else (cons (car t) (bump k (cdr t))))))
(map cdr (fold bump '() (keys 5)))

(list-ref (iterate (lambda (row) (map (lambda (x) (+ x 1)) row)) '(0 1)) (size))
; test-rts: --max-heap=16m --max-stack=1m
; test-size: 300
