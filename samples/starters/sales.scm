; Summarises a CSV file of sales on standard input, with the columns region, product, units and
; price in cents. Prints the totals of each region, then the lines that it could not read.

(define-record-type totals
  (make-totals orders units cents)
  totals?
  (orders totals-orders) (units totals-units) (cents totals-cents))

(define-record-type summary
  (make-summary regions rejected)
  summary?
  (regions summary-regions)               ; from a region's name to its totals
  (rejected summary-rejected))            ; line numbers, latest first

; A field may be quoted, and then holds commas, and quotes written twice.
(define (fields line)
  (define (finish field) (list->string (reverse field)))
  (define (plain chars field)
    (match chars
      (() (list (finish field)))
      ((#\, . rest) (cons (finish field) (plain rest '())))
      ((#\" . rest) (quoted rest field))
      ((c . rest) (plain rest (cons c field)))))
  (define (quoted chars field)
    (match chars
      (() (list (finish field)))
      ((#\" #\" . rest) (quoted rest (cons #\" field)))
      ((#\" . rest) (plain rest field))
      ((c . rest) (quoted rest (cons c field)))))
  (plain (string->list line) '()))

(define (add-order units price so-far)
  (make-totals (+ (totals-orders so-far) 1)
               (+ (totals-units so-far) units)
               (+ (totals-cents so-far) (* units price))))

(define (natural text)
  (let ((n (string->number text)))
    (and (exact-integer? n) (>= n 0) n)))

; (region units price), or #f.
(define (order line)
  (match (fields line)
    ((region _ units price)
     (let ((units (natural units)) (price (natural price)))
       (and units price (list region units price))))
    (_ #f)))

(define (add-line number line so-far)
  (match so-far
    (($ summary regions rejected)
     (match (order line)
       (#f (make-summary regions (cons number rejected)))
       ((region units price)
        (let ((updated (dict-update regions
                                    region
                                    (lambda (before) (add-order units price before))
                                    (make-totals 0 0 0))))
          (seq updated (make-summary updated rejected))))))))

(define (summarise lines)
  (let loop ((number 2) (lines lines) (so-far (make-summary (make-dict string<?) '())))
    (if (null? lines)
        so-far
        (seq so-far (loop (+ number 1) (cdr lines) (add-line number (car lines) so-far))))))

(define (pad text width fill)
  (string-append (make-string (max 0 (- width (string-length text))) fill) text))

(define (money cents)
  (string-append (number->string (quotient cents 100))
                 "."
                 (pad (number->string (remainder cents 100)) 2 #\0)))

(define (print-row . cells)
  (display-each (map (lambda (cell) (pad cell 10 #\space)) cells))
  (newline))

(define (print-region entry)
  (match entry
    ((region . ($ totals orders units cents))
     (print-row region (number->string orders) (number->string units) (money cents)))))

(define (main)
  (let ((result (summarise (match (input-lines) (() '()) ((heading . lines) lines)))))
    (print-row "region" "orders" "units" "revenue")
    (for-each print-region (dict->list (summary-regions result)))
    (for-each (lambda (number) (display-each (list "line " number " is not an order\n")))
              (reverse (summary-rejected result)))))

(main)
