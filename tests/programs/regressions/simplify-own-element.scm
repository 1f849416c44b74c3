; The simplifier runs an element that selects itself, while a cycle is under way.
; test-flags: --collector=incremental
(define (make n) (letrec ((v (vector (vector-ref v 0) n))) v))
(define (churn n) (if (= n 0) 0 (+ (length (iota 100)) (churn (- n 1)))))
(define (use vs) (fold + 0 (map (lambda (v) (vector-ref v 1)) vs)))
(let ((vs (map make (iota 50))))
  (let ((a (use vs))) (seq a (let ((b (churn 3000))) (seq b (+ a b (use vs)))))))
