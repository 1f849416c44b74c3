; Sorts (size) numbers through a search tree, as in Jones's paper on black holes. Prints a checksum.
; test-size: 50
(define (size) 200)

(define-record-type node
  (make-node left key right)
  node?
  (left node-left) (key node-key) (right node-right))

(define (insert x tree)
  (match tree
    (() (make-node '() x '()))
    (($ node left key right)
     (if (< x key)
         (make-node (insert x left) key right)
         (make-node left key (insert x right))))))

(define (flatten tree rest)
  (match tree
    (() rest)
    (($ node left key right) (flatten left (cons key (flatten right rest))))))

(define (tree-sort xs)
  (flatten (fold insert '() xs) '()))

(define (randoms n seed)
  (if (= n 0)
      '()
      (let ((next (remainder (* seed 48271) 2147483647)))
        (cons next (randoms (- n 1) next)))))

(fold (lambda (x sum) (remainder (+ (* sum 31) x) 1000000007)) 0 (tree-sort (randoms (size) 1)))
