; Builds, sums and drops many small trees while one tree of depth (size) stays live in full.
; A collector that copies the large tree again and again is slow here.
; test-size: 8
; eager: yes
(define (size) 21)

; A tree is a node or the empty list.
(define-record-type node
  (make-node label left right)
  node?
  (label node-label) (left node-left) (right node-right))

(define (build depth label)
  (if (= depth 0)
      '()
      (let ((left (build (- depth 1) (* 2 label)))
            (right (build (- depth 1) (+ (* 2 label) 1))))
        (seq left (seq right (make-node label left right))))))

(define (total tree)
  (match tree
    (() 0)
    (($ node label left right) (+ label (total left) (total right)))))

(define (churn depth)
  (fold (lambda (label sum) (+ sum (total (build depth label))))
        0
        (iota (expt 2 (- (+ (size) 3) depth)) 1)))

(let ((large (build (size) 1)))
  (seq large (append (map churn '(4 6 8 10)) (list (total large)))))
