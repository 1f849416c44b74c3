; Computes (size) digits of e with small integers only, and prints the first and last twenty.
; In the mixed radix where place k is worth 1/k!, e is 2.1111...: multiplying the fraction by ten
; and carrying pushes one decimal digit out at the front.
; test-size: 40
; eager: yes
(define (size) 2800)

; The carry out of the places, followed by the places in range. A carry in is at most 9, so the
; carry out is often known without looking further: that is what makes laziness pay here.
(define (carry base places)
  (if (null? places)
      '(0)
      (let* ((place (car places))
             (guess (quotient place base))
             (later (carry (+ base 1) (cdr places))))
        (if (= guess (quotient (+ place 9) base))
            (cons guess (cons (+ (remainder place base) (car later)) (cdr later)))
            (let ((total (+ place (car later))))
              (cons (quotient total base) (cons (remainder total base) (cdr later))))))))

(define (digits n number)
  (if (= n 0)
      '()
      (cons (car number)
            (digits (- n 1) (carry 2 (map (lambda (place) (* 10 place)) (cdr number)))))))

(let ((e (digits (size) (cons 2 (make-list (+ (size) 20) 1)))))
  (list (take e 20) (drop e (- (size) 20))))
