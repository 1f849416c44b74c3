; A text filter: of the first (size) lines of standard input, prints those that hold a palindrome
; of seven letters or more, in any case, each after its number. It runs in constant space.
; test-size: 20
; bench-input: words
(define (size) 250000)

(define (words chars)
  (let ((start (drop-while (lambda (c) (not (char-alphabetic? c))) chars)))
    (if (null? start)
        '()
        (let-values (((word rest) (span char-alphabetic? start)))
          (cons word (words rest))))))

(define (long-palindrome? word)
  (and (>= (length word) 7)
       (let ((letters (map char-downcase word)))
         (equal? letters (reverse letters)))))

(define (matches number lines)
  (cond ((or (> number (size)) (null? lines)) '())
        ((any long-palindrome? (words (string->list (car lines))))
         (cons (string-append (number->string number) ": " (car lines) "\n")
               (matches (+ number 1) (cdr lines))))
        (else (matches (+ number 1) (cdr lines)))))

(display-each (matches 1 (input-lines)))
