; The simplifier paper's first example: sums a list with its own second element appended. The
; waiting (cadr numbers) holds the whole list until the collector selects the element.
; test-size: 100
(define (size) 3000000)

(define (count-up-to n)
  (let counter ((i 0))
    (if (= i n) '() (cons i (counter (+ i 1))))))

(define (sum xs total)
  (if (null? xs) total (sum (cdr xs) (+ total (car xs)))))

(let ((numbers (count-up-to (size))))
  (sum (append numbers (list (cadr numbers))) 0))
