; Builds a Huffman code from the start of a text of (size) symbols, encodes the text as a list of
; bits and decodes it again. Prints the codes' lengths and a checksum of what was decoded.
; test-size: 300
; eager: yes
(define (size) 6000000)

(define alphabet 32)

(define-record-type leaf (make-leaf symbol) leaf? (symbol leaf-symbol))
(define-record-type fork (make-fork zero one) fork? (zero fork-zero) (one fork-one))

; Low symbols are the commonest.
(define (text n seed)
  (if (= n 0)
      '()
      (let* ((next (remainder (* seed 48271) 2147483647))
             (symbol (quotient (* (remainder next 64) (remainder (quotient next 64) 64)) 125)))
        (seq symbol (cons symbol (text (- n 1) next))))))

; A queue is a list of (weight . tree), lightest first.
(define (enqueue entry queue)
  (if (or (null? queue) (<= (car entry) (caar queue)))
      (cons entry queue)
      (cons (car queue) (enqueue entry (cdr queue)))))

(define (combine queue)
  (match queue
    (((_ . tree)) tree)
    (((v . a) (w . b) . rest) (combine (enqueue (cons (+ v w) (make-fork a b)) rest)))))

(define (code-tree sample)
  (define (entry symbol)
    (cons (+ 1 (count (lambda (s) (= s symbol)) sample)) (make-leaf symbol)))
  (combine (fold enqueue '() (map entry (iota alphabet)))))

(define (code-table tree)
  (define (codes tree path)
    (match tree
      (($ leaf symbol) (list (cons symbol (reverse path))))
      (($ fork zero one) (append (codes zero (cons #f path)) (codes one (cons #t path))))))
  (let ((entries (codes tree '())))
    (build-vector alphabet (lambda (symbol) (cdr (assv symbol entries))))))

(define (encode table symbols)
  (append-map (lambda (symbol) (vector-ref table symbol)) symbols))

(define (decode root bits)
  (let walk ((tree root) (bits bits))
    (match tree
      (($ leaf symbol) (cons symbol (walk root bits)))
      (($ fork zero one) (if (null? bits) '() (walk (if (car bits) one zero) (cdr bits)))))))

(define (checksum xs)
  (fold (lambda (x sum) (remainder (+ (* sum 31) x) 1000000007)) 0 xs))

(let* ((message (text (size) 1))
       (tree (code-tree (take message (quotient (size) 100))))
       (table (code-table tree)))
  (list (map length (vector->list table))
        (checksum (decode tree (encode table message)))))
