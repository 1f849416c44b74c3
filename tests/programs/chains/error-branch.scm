; A counting loop that calls a function with an error branch, which never runs.
(define (size) 1000000)
(define (mirror tree)
  (cond ((pair? tree) (cons (mirror (cdr tree)) (mirror (car tree))))
        ((< tree 100) tree)
        (else (error "leaf too large" tree))))
(define (grow depth) (if (= depth 0) 1 (cons (grow (- depth 1)) depth)))
(define (symmetric? tree) (equal? tree (mirror tree)))
(define (tally i n total)
  (if (= i n) total (tally (+ i 1) n (if (symmetric? (grow (remainder i 4))) (+ total 1) total))))
(tally 0 (size) 0)
; test-rts: --max-heap=24m
; test-size: 200
