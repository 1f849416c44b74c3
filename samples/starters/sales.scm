; Summarises a CSV file of sales on standard input. Its first line names the columns, among them
; region, units, and price in cents. Prints each region's totals, then the lines that are no orders.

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
  (define (finish field) (string-trim-both (list->string (reverse field))))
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
  (and (every char-numeric? (string->list text)) (string->number text)))

; Gives a procedure from a line's fields to (region units price), or to #f.
(define (order-reader heading)
  (define (column name)
    (or (list-index (lambda (field) (string-ci=? field name)) heading)
        (error (format "the first line has no column ~s among" name) heading)))
  (let ((columns (map column '("region" "units" "price"))))
    (deep-seq columns
              (lambda (row)
                (and (= (length row) (length heading))
                     (match (map (lambda (k) (list-ref row k)) columns)
                       ((region (? natural units) (? natural price))
                        (list region (natural units) (natural price)))
                       (_ #f)))))))

(define (add-line number order so-far)
  (match so-far
    (($ summary regions rejected)
     (match order
       (#f (make-summary regions (cons number rejected)))
       ((region units price)
        (let ((updated (dict-update regions
                                    region
                                    (lambda (before) (add-order units price before))
                                    (make-totals 0 0 0))))
          (seq updated (make-summary updated rejected))))))))

; Each line's number and fields, unless they are all empty.
(define (rows number lines)
  (match lines
    (() '())
    ((line . rest)
     (let ((row (fields line)) (later (seq number (rows (+ number 1) rest))))
       (if (every string-null? row) later (cons (cons number row) later))))))

(define (summarise rows)
  (match rows
    (() (error "the input is empty"))
    (((_ . heading) . rest)
     (let ((order (order-reader heading)))
       (seq order
            (fold (lambda (row so-far) (add-line (car row) (order (cdr row)) so-far))
                  (make-summary (make-dict string<?) '())
                  rest))))))

(define (print-row region orders units revenue)
  (printf "~10@a ~9@a ~9@a ~9@a~n" region orders units revenue))

(define (print-region entry)
  (match entry
    ((region . ($ totals orders units cents))
     (print-row region orders units
                (format "~d.~2,'0d" (quotient cents 100) (remainder cents 100))))))

(define (main)
  (match (summarise (rows 1 (input-lines)))
    (($ summary regions rejected)
     (print-row "region" "orders" "units" "revenue")
     (for-each print-region (dict->list regions))
     (for-each (lambda (number) (printf "line ~a is not an order~n" number)) (reverse rejected)))))
