; test-flags: --eager
; The caller knows that the returned fields are evaluated, and the inlined base case does not.
(define-record-type node (make-node l r) node? (l left) (r right))
(define (tree-fold f z t)
  (if (null? t) z (f (tree-fold f z (left t)) (tree-fold f z (right t)))))
(define (grow n t)
  (if (<= n 0) (tree-fold (lambda (l r) (cons "s" 0.5)) (cons "s" 0.5) t)
      (grow (- n 1) (make-node t t))))
(cdr (grow 2 '()))
