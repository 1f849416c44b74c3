; Counts the words of standard input, in any case, and prints the commonest: five, or as many as
; the first argument says. It needs memory for the distinct words only, however long the input.

; An accent may be a character of its own, after its letter. A mark after anything else is no word.
(define (words line)
  (define (blank c) (if (or (char-alphabetic? c) (char-mark? c)) (char-downcase c) #\space))
  (filter (lambda (word) (string-index word char-alphabetic?))
          (string-split (string-map blank line))))

(define (tally word counts)
  (dict-update counts word add1 0))

(define wanted
  (match (arguments)
    (() 5)
    ((text . _) (or (string->number text) (error "expected a number of words, got" text)))))

(define counts
  (fold tally (make-dict string<?) (append-map words (input-lines))))

; The sort is stable, so ties stay in alphabetical order.
(define ranking
  (sort (dict->list counts) (lambda (a b) (> (cdr a) (cdr b)))))

(for-each (lambda (entry) (printf "~a ~a~n" (cdr entry) (car entry)))
          (take-at-most ranking wanted))
(printf "~a words, ~a distinct~n" (fold + 0 (dict-values counts)) (dict-count counts))
