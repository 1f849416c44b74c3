; Old frames and old thunks keep pointing to young cells while a deep recursion allocates.
; test-rts: --max-stack=512m --nursery=32k
; test-size: 300
(define (size) 300000)
(define (upto a b) (if (> a b) '() (cons a (upto (+ a 1) b))))
(define (descend n)
  (if (= n 0)
      0
      (let ((mine (upto n (+ n 2))))
        (seq (car mine) (let ((below (descend (- n 1)))) (seq below (+ below (caddr mine))))))))
(descend (size))
