; Sorts (size) numbers by merging neighbouring lists until one is left. Prints a checksum.
; test-size: 300
; eager: yes
(define (size) 250000)

(define (merge-two xs ys)
  (cond ((null? xs) ys)
        ((null? ys) xs)
        ((<= (car xs) (car ys)) (cons (car xs) (merge-two (cdr xs) ys)))
        (else (cons (car ys) (merge-two xs (cdr ys))))))

(define (merge-pairs lists)
  (match lists
    ((xs ys . rest) (cons (merge-two xs ys) (merge-pairs rest)))
    (_ lists)))

(define (merge-all lists)
  (match lists
    (() '())
    ((sorted) sorted)
    (_ (merge-all (merge-pairs lists)))))

(define (merge-sort xs)
  (merge-all (map list xs)))

(define (randoms n seed)
  (if (= n 0)
      '()
      (let ((next (remainder (* seed 48271) 2147483647)))
        (cons next (randoms (- n 1) next)))))

(define (checksum xs)
  (fold (lambda (x sum) (remainder (+ (* sum 31) x) 1000000007)) 0 xs))

(checksum (merge-sort (randoms (size) 1)))
