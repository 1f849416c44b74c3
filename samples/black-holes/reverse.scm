; Reverses (size) numbers with an accumulator, as in Jones's paper on black holes. Without them,
; the list is kept beside its reversal. Prints the first number and the sum.
; test-size: 100
(define (size) 2000)

(define (upto a b)
  (if (> a b) '() (cons a (upto (+ a 1) b))))

(define (reverse-onto xs result)
  (if (null? xs) result (reverse-onto (cdr xs) (cons (car xs) result))))

(let* ((numbers (upto 1 (size)))
       (reversed (reverse-onto numbers '())))
  (list (car reversed) (fold + 0 reversed)))
