; Loads two tables of (size) rows into search trees, and joins them on their keys into a third.
; Prints the number of joined rows and the sum of their values.
; test-size: 300
; eager: yes
(define (size) 150000)

; A tree is a node or the empty list.
(define-record-type node
  (make-node key value left right)
  node?
  (key node-key) (value node-value) (left node-left) (right node-right))

; A tree is built in full, as in the twin, whose subtrees are strict fields.
(define (branch key value left right)
  (seq left (seq right (make-node key value left right))))

(define (insert key value tree)
  (match tree
    (() (make-node key value '() '()))
    (($ node k v left right)
     (cond ((< key k) (branch k v (insert key value left) right))
           ((> key k) (branch k v left (insert key value right)))
           (else (make-node k value left right))))))

(define (lookup key tree)
  (match tree
    (() #f)
    (($ node k v left right)
     (cond ((< key k) (lookup key left))
           ((> key k) (lookup key right))
           (else v)))))

; Visits a node before its children, so that a tree built on the way is as balanced as this one.
(define (fold-tree f result tree)
  (match tree
    (() result)
    (($ node key value left right)
     (let ((next (f key value result)))
       (seq next (fold-tree f (fold-tree f next left) right))))))

(define (rows n seed)
  (if (= n 0)
      '()
      (let ((next (remainder (* seed 48271) 2147483647)))
        (cons (cons (remainder next (* 2 (size))) n) (rows (- n 1) next)))))

(define (table seed)
  (fold (lambda (row tree) (insert (car row) (cdr row) tree)) '() (rows (size) seed)))

(define (join first second)
  (fold-tree (lambda (key value joined)
               (let ((other (lookup key second)))
                 (if other (insert key (cons value other) joined) joined)))
             '()
             first))

(let ((joined (join (table 1) (table 2024))))
  (list (fold-tree (lambda (key both n) (+ n 1)) 0 joined)
        (fold-tree (lambda (key both sum) (+ sum (car both) (cdr both))) 0 joined)))
