; Large vectors and strings are not copied, but they hold young cells, and they are freed.
; test-rts: --max-heap=16m
; test-size: 2
(define (size) 300)
(define (total v)
  (let loop ((i 0) (sum 0))
    (if (= i (vector-length v)) sum (seq sum (loop (+ i 1) (+ sum (car (vector-ref v i))))))))
(define (rounds n sum)
  (if (= n 0)
      sum
      (seq sum
           (rounds (- n 1)
                   (+ sum
                      (total (build-vector 5000 (lambda (i) (list i n))))
                      (string-length (make-string 100000 #\x)))))))
(rounds (size) 0)
