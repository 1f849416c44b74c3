; Constant counts bound what is kept of a history, however the loop that reads it is written.
; test-rts: --max-heap=16m --simplify=off
(define (size) 1500000)
(define window 2500)
(define (history i past) (if (= i (size)) past (history (+ i 1) (cons i past))))
(define (sum xs) (fold + 0 xs))

(sum (take (history 0 '()) 10000))
(list-ref (history 1 '()) 10000)
(sum (take (history 2 '()) window))
(sum (take (map (lambda (x) (* 2 x)) (append '(1 2 3) (history 3 '()))) 1000))
(sum (take (list-tail (history 4 '()) 100) 50))
(let upwards ((xs (history 5 '())) (i 0) (total 0))
  (if (>= i 300) total (upwards (cdr xs) (+ i 3) (+ total (car xs)))))
(letrec ((keep (lambda (xs n) (if (zero? n) '() (cons (car xs) (skip (cdr xs) (- n 1))))))
         (skip (lambda (xs n) (if (zero? n) '() (keep (cdr xs) (- n 1))))))
  (sum (keep (history 6 '()) 400)))
