; Sorts (size) numbers through a Fibonacci heap: inserting only adds a root, and removing the
; minimum links the roots of equal rank. Prints a checksum of the sorted list.
; test-size: 300
; eager: yes
(define (size) 200000)

(define-record-type tree
  (make-tree rank key children)
  tree?
  (rank tree-rank) (key tree-key) (children tree-children))

; A heap is a list of trees, of which the first has the least key.
(define (add-root root heap)
  (cond ((null? heap) (list root))
        ((<= (tree-key root) (tree-key (car heap))) (cons root heap))
        (else (cons (car heap) (cons root (cdr heap))))))

(define (insert key heap)
  (add-root (make-tree 0 key '()) heap))

(define (link a b)
  (if (<= (tree-key a) (tree-key b))
      (make-tree (+ (tree-rank a) 1) (tree-key a) (cons b (tree-children a)))
      (make-tree (+ (tree-rank b) 1) (tree-key b) (cons a (tree-children b)))))

; Adds a tree to a list of trees of rising rank, as a carry is added to a binary number.
(define (carry root ranked)
  (cond ((or (null? ranked) (< (tree-rank root) (tree-rank (car ranked)))) (cons root ranked))
        ((= (tree-rank root) (tree-rank (car ranked)))
         (carry (link root (car ranked)) (cdr ranked)))
        (else (let ((higher (carry root (cdr ranked))))
                (seq higher (cons (car ranked) higher))))))

(define (remove-minimum heap)
  (fold add-root '() (fold carry (fold carry '() (tree-children (car heap))) (cdr heap))))

(define (drain heap)
  (if (null? heap)
      '()
      (cons (tree-key (car heap)) (drain (remove-minimum heap)))))

(define (randoms n seed)
  (if (= n 0)
      '()
      (let ((next (remainder (* seed 48271) 2147483647)))
        (cons next (randoms (- n 1) next)))))

(define (checksum xs)
  (fold (lambda (x sum) (remainder (+ (* sum 31) x) 1000000007)) 0 xs))

(checksum (drain (fold insert '() (randoms (size) 1))))
