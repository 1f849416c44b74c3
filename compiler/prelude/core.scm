(define (car x) (car x))
