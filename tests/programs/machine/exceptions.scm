; A thunk that raised raises again, also through another thunk that took its value.
(define (hidden x) (if (null? (arguments)) x 'never))
(define (try cell) (guard (e ((error-object? e) (error-object-message e)) (#t e)) (car cell)))
(define (upto a b) (if (> a b) '() (cons a (upto (+ a 1) b))))
(define inner (list (raise (upto 1 (hidden 3)))))
(define outer (list (car inner)))
(list (try outer) (length (upto 1 500)) (try inner) (try outer))

; A handler's variables outlive the body, and the frames between are dropped.
(define (dive n) (if (= n 0) (raise 'bottom) (+ 1 (dive (- n 1)))))
(let ((kept (upto 1 (hidden 4))))
  (seq (length kept) (guard (e (#t (cons e kept))) (dive (hidden 200)))))

(define knot (list (+ 1 (car knot))))
(try knot)
(try (list ((hidden 5) 1)))
(try (list ((hidden (lambda (a b) a)) 1)))
(try (list (apply (hidden (lambda (a . b) a)) '())))
