; Counts the words of standard input, in any case, and prints the commonest: five, or as many as
; the first argument says. It needs memory for the distinct words only, however long the input.

(define (words line)
  (string-split (string-map (lambda (c) (if (char-alphabetic? c) (char-downcase c) #\space)) line)))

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

(for-each (lambda (entry) (display-each (list (cdr entry) " " (car entry) "\n")))
          (take ranking (min wanted (dict-count counts))))
(display-each (list (fold + 0 (dict-values counts)) " words, " (dict-count counts) " distinct\n"))
