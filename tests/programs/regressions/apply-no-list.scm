; `apply` once handed these to a known procedure unchecked, which then read them as pairs.
(define (outcome value) (guard (e ((error-object? e) 'refused)) value))
(define (ignore . xs) 0)
(define two (+ (length (arguments)) 2))
(map outcome
     (list (apply string-append +) (apply + two) (apply + 1 two) (apply + 1 2 3 two)
           (apply max (cons 1 two)) (apply append two) (apply list two) (apply ignore two)
           (apply ignore 1 (cons 1 two)) (apply + 1 (list two 3))))
