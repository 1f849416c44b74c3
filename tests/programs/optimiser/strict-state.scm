; A loop's state is evaluated as it goes, with no help from the collector: past a branch that would
; raise, and in the fields of a pair, a short list or a wide record that are read in the end.
; test-rts: --max-heap=8m --simplify=off
; test-size: 100
(define (size) 1000000)
(define (digits n)
  (cond ((< n 0) (error "negative" n)) ((< n 10) 1) (else (+ 1 (digits (quotient n 10))))))

(define (total i sum)
  (cond ((> i (size)) (raise 'too-far)) ((= i (size)) sum) (else (total (+ i 1) (+ sum (digits i))))))
(total 0 0)

(define (add x t) (cons (+ (car t) 1) (+ (cdr t) (digits x))))
(let ((r (fold add (cons 0 0) (iota (size))))) (- (cdr r) (car r)))

(define (tally x t) (match t ((n sum most) (list (+ n 1) (+ sum (digits x)) (max most (digits x))))))
(match (fold tally (list 0 0 0) (iota (size))) ((n sum most) (+ n sum most)))

(define (both i a b) (if (= i (size)) (values a b) (both (+ i 1) (+ a (digits i)) (max b (digits i)))))
(let-values (((a b) (both 0 0 0))) (* a b))

;; The field that is never read must not be evaluated.
(define-record-type state (make-state a b c d e f g h i j) state? (a state-a) b c d e f g h i (j state-j))
(define (step x s)
  (match s
    (($ state a _ c d e f g h i j) (make-state (+ a (digits x)) (digits -1) c d e f g h i (max j (digits x))))))
(define (run i s) (if (= i (size)) s (run (+ i 1) (step i s))))
(define (score s) (+ (state-a s) (state-j s)))
(score (run 0 (make-state 0 0 0 0 0 0 0 0 0 0)))

;; A handler elsewhere costs these loops nothing.
(guard (e (#t 'caught)) (raise 'alone))
