; Counts over a user's own shapes: a chain of records, and a tree that grows at its root.
; test-rts: --max-heap=16m --simplify=off
(define (size) 1500000)
(define-record-type commit (make-commit id parent) commit? (id commit-id) (parent commit-parent))
(define (commits i head) (if (= i (size)) head (commits (+ i 1) (make-commit i head))))
(define (ancestor head n) (if (= n 0) head (ancestor (commit-parent head) (- n 1))))
(commit-id (ancestor (commits 0 #f) 5000))

(define-record-type node (make-node left value right) node?
  (left node-left) (value node-value) (right node-right))
(define (grow i tree)
  (cond ((= i (size)) tree)
        ((even? i) (grow (+ i 1) (make-node tree i #f)))
        (else (grow (+ i 1) (make-node #f i tree)))))
(define (top-sum tree depth)
  (if (and (node? tree) (> depth 0))
      (+ (node-value tree) (top-sum (node-left tree) (- depth 1))
         (top-sum (node-right tree) (- depth 1)))
      0))
(top-sum (grow 0 #f) 200)
