; Keeps a tree of (size) nodes live while it allocates four times as many.
; test-size: 100000
(define (size) 6553600)

(define-record-type node
  (make-node label left right)
  node?
  (label node-label) (left node-left) (right node-right))

(define (build low high)
  (if (>= low high)
      '()
      (let* ((middle (quotient (+ low high) 2))
             (left (build low middle))
             (right (build (+ middle 1) high)))
        (seq left (seq right (make-node middle left right))))))

(define (total tree)
  (match tree
    (() 0)
    (($ node label left right) (+ label (total left) (total right)))))

(define (churn trees)
  (fold (lambda (low sum) (+ sum (total (build low (+ low 1000))))) 0 (iota trees)))

(let ((kept (build 0 (size))))
  (seq kept (list (churn (quotient (size) 250)) (total kept))))
