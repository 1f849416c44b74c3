; GCBench: builds and drops trees of many depths, top down and bottom up, beside a long-lived tree
; and a long-lived vector that are built in full and then hardly read.
; test-size: 8
; eager: yes
(define (size) 19)

; A tree is a node or the empty list. Labels keep a compiler from sharing the two subtrees.
(define-record-type node
  (make-node label left right)
  node?
  (label node-label) (left node-left) (right node-right))

(define (top-down depth label)
  (if (< depth 0)
      '()
      (make-node label
                 (top-down (- depth 1) (* 2 label))
                 (top-down (- depth 1) (+ (* 2 label) 1)))))

(define (bottom-up depth label)
  (if (< depth 0)
      '()
      (let ((left (bottom-up (- depth 1) (* 2 label)))
            (right (bottom-up (- depth 1) (+ (* 2 label) 1))))
        (seq left (seq right (make-node label left right))))))

(define (nodes tree)
  (if (null? tree) 0 (+ 1 (nodes (node-left tree)) (nodes (node-right tree)))))

(define (tree-size depth)
  (- (expt 2 (+ depth 1)) 1))

; Builds about as many nodes at every depth.
(define (churn depth)
  (fold (lambda (label total)
          (+ total (nodes (top-down depth label)) (nodes (bottom-up depth label))))
        0
        (iota (quotient (* 2 (tree-size (size))) (tree-size depth)) 1)))

(define (report name n)
  (display name)
  (display " ")
  (display n)
  (newline))

(define (main)
  (report "stretch" (nodes (bottom-up (size) 1)))
  (let ((tree (top-down (- (size) 2) 1))
        (numbers (build-vector (tree-size (- (size) 2)) (lambda (i) (* i i)))))
    (report "tree" (nodes tree))
    (report "vector" (vector-length numbers))
    (do ((depth 4 (+ depth 2)))
        ((> depth (- (size) 2)))
      (report depth (churn depth)))
    (report "kept" (+ (node-label tree) (vector-ref numbers 10)))))

(main)
