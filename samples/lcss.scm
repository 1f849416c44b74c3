; A longest common subsequence of two lists of (size) letters, by Hirschberg's algorithm, which
; needs only linear space. Prints its length and a checksum.
; test-size: 60
; eager: yes
(define (size) 4000)

(define (letters n seed)
  (if (= n 0)
      '()
      (let ((next (remainder (* seed 48271) 2147483647)))
        (cons (remainder next 26) (letters (- n 1) next)))))

; A row holds the length of the answer for each non-empty prefix of ys.
(define (next-row x ys row)
  (let loop ((ys ys) (row row) (diagonal 0) (left 0))
    (if (null? ys)
        '()
        (let* ((above (car row))
               (here (if (= x (car ys)) (+ diagonal 1) (max left above))))
          (seq here (cons here (loop (cdr ys) (cdr row) above here)))))))

(define (prefix-lengths xs ys)
  (cons 0 (fold (lambda (x row) (next-row x ys row)) (map (lambda (y) 0) ys) xs)))

(define (index-of-largest scores)
  (let loop ((scores scores) (index 0) (best -1) (best-index 0))
    (cond ((null? scores) best-index)
          ((> (car scores) best) (loop (cdr scores) (+ index 1) (car scores) index))
          (else (loop (cdr scores) (+ index 1) best best-index)))))

; Where to cut ys so that its parts best match front and back.
(define (best-cut front back ys)
  (index-of-largest
   (map + (prefix-lengths front ys) (reverse (prefix-lengths (reverse back) (reverse ys))))))

(define (common xs ys rest)
  (cond ((or (null? xs) (null? ys)) rest)
        ((null? (cdr xs)) (if (memv (car xs) ys) (cons (car xs) rest) rest))
        (else
         (let* ((half (quotient (length xs) 2))
                (front (take xs half))
                (back (drop xs half))
                (cut (best-cut front back ys)))
           (common front (take ys cut) (common back (drop ys cut) rest))))))

(define (checksum xs)
  (fold (lambda (x sum) (remainder (+ (* sum 31) x) 1000000007)) 0 xs))

(let ((answer (common (letters (size) 1) (letters (size) 2024) '())))
  (list (length answer) (checksum answer)))
