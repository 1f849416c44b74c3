; Builds every paraffin (alkane) of up to (size) carbon atoms exactly once, around its central bond
; or atom. For each size, prints the number of isomers and of methyl groups in them.
; test-size: 9
; eager: yes
(define (size) 22)

; A radical is a hydrogen atom, written as the empty list, or a carbon atom with three radicals.
(define-record-type carbon
  (make-carbon first second third)
  carbon?
  (first carbon-first) (second carbon-second) (third carbon-third))

; The rising lists of that many numbers, from low to high, that add up to total.
(define (partitions total parts low high)
  (cond ((= parts 0) (if (= total 0) '(()) '()))
        ((or (> low high) (> (* low parts) total)) '())
        (else (append (map (lambda (rest) (cons low rest))
                           (partitions (- total low) (- parts 1) low high))
                      (partitions total parts (+ low 1) high)))))

; Every choice of one radical of each size, the first from options. Among equal sizes the choices
; never go back, so that no set is made twice.
(define (choices table sizes options)
  (match sizes
    ((_) (map list options))
    ((this next . _)
     (let loop ((options options))
       (if (null? options)
           '()
           (append (map (lambda (rest) (cons (car options) rest))
                        (choices table
                                 (cdr sizes)
                                 (if (= this next) options (list-ref table next))))
                   (loop (cdr options))))))))

(define (groups table total parts largest)
  (append-map (lambda (sizes) (choices table sizes (list-ref table (car sizes))))
              (partitions total parts 0 largest)))

; The lists of the radicals with 0 to n carbon atoms.
(define (radicals n)
  (if (= n 0)
      '((()))
      (let ((table (radicals (- n 1))))
        (append table
                (list (map (lambda (group) (match group ((a b c) (make-carbon a b c))))
                           (groups table (- n 1) 3 (- n 1))))))))

; A paraffin is two radicals on a bond, or four on an atom.
(define (paraffins table n)
  (append (groups table n 2 (quotient n 2))
          (groups table (- n 1) 4 (quotient (- n 1) 2))))

(define (methyls radical)
  (match radical
    (() 0)
    (($ carbon _ _ ()) 1)
    (($ carbon a b c) (+ (methyls a) (methyls b) (methyls c)))))

(define (census molecules)
  (let loop ((molecules molecules) (isomers 0) (total 0))
    (if (null? molecules)
        (list isomers total)
        (let ((more (fold (lambda (radical sum) (+ sum (methyls radical))) total (car molecules))))
          (seq isomers (seq more (loop (cdr molecules) (+ isomers 1) more)))))))

(let ((table (radicals (quotient (size) 2))))
  (map (lambda (n) (census (paraffins table n))) (iota (size) 1)))
