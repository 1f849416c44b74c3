; A report on an access log: each section is its own function of the list of requests.
; tests/test_early.py makes its input.

;;; ---- Reading

(define-record-type request (make-request time client method path status bytes millis) request?
  (time request-time) (client request-client) (method request-method) (path request-path)
  (status request-status) (bytes request-bytes) (millis request-millis))

(define (parse-line line)
  (match (string-split line)
    ((time client method path status bytes millis)
     (make-request (string->number time) client (string->symbol method) path
                   (string->number status) (string->number bytes) (string->number millis)))
    (_ #f)))

;;; ---- Aggregates

(define (sum xs) (fold + 0 xs))
(define (mean xs) (/ (inexact (sum xs)) (length xs)))
(define (maximum xs) (reduce max 0 xs))

(define (deviation xs)
  (sqrt (- (mean (map square xs)) (square (mean xs)))))

(define (frequencies xs)
  (fold (lambda (x counts) (dict-update counts x add1 0)) (make-dict) xs))

(define (sum-by key value xs)
  (fold (lambda (x totals) (dict-update totals (key x) (lambda (t) (+ t (value x))) 0)) (make-dict) xs))

(define (descending key) (lambda (a b) (> (key a) (key b))))

(define (top k dict) (take-at-most (sort (dict->list dict) (descending cdr)) k))

;; The k greatest of a long list, kept in order.
(define (greatest k key xs)
  (define (insert x best)
    (cond ((null? best) (list x))
          ((> (key x) (key (car best))) (cons x best))
          (else (cons (car best) (insert x (cdr best))))))
  (fold (lambda (x best) (take-at-most (insert x best) k)) '() xs))

(define (log2-bucket n) (if (< n 2) 0 (+ 1 (log2-bucket (quotient n 2)))))

(define (percentile p counts)
  (let ((wanted (* p (sum (dict-values counts)))))
    (let loop ((rows (dict->list counts)) (seen 0))
      (match rows
        (((value . n) . more)
         (if (>= (* 100 (+ seen n)) wanted) value (loop more (+ seen n))))))))

;; Runs of neighbours with the same key, as Haskell's groupBy.
(define (group-on key xs)
  (match xs
    (() '())
    ((x . more)
     (let-values (((same others) (span (lambda (y) (= (key y) (key x))) more)))
       (cons (cons x same) (group-on key others))))))

(define (scan f acc xs)
  (cons acc (if (null? xs) '() (scan f (f acc (car xs)) (cdr xs)))))

;; The sum of each k neighbours.
(define (sliding-sums k xs)
  (let ((totals (scan + 0 xs)))
    (map - (drop totals k) totals)))

;;; ---- Formatting

(define (pad-left s n) (string-append (make-string (max 0 (- n (string-length s))) #\space) s))
(define (pad-right s n) (string-append s (make-string (max 0 (- n (string-length s))) #\space)))

(define (fixed x)
  (let* ((n (exact (round (* x 100)))) (cents (remainder n 100)))
    (string-append (number->string (quotient n 100)) (if (< cents 10) ".0" ".") (number->string cents))))

(define (println . xs) (display-each xs) (newline))

(define (print-table rows)
  (for-each (lambda (row) (println "  " (pad-right (car row) 20) (pad-left (number->string (cdr row)) 12)))
            rows))

;;; ---- Sections

(define (overview parsed requests)
  (println "lines: " (length parsed))
  (println "malformed: " (count not parsed))
  (println "bytes: " (sum (map request-bytes requests)))
  (println "seconds: " (- (request-time (last requests)) (request-time (first requests)))))

(define (latency requests)
  (let* ((millis (map request-millis requests))
         (counts (frequencies millis)))
    (println "latency mean " (fixed (mean millis)) " sd " (fixed (deviation millis)) " max " (maximum millis))
    (println "latency p50 " (percentile 50 counts) " p99 " (percentile 99 counts))
    (println "histogram: " (dict->list (frequencies (map log2-bucket millis))))))

(define (statuses requests)
  (println "statuses: " (dict->list (frequencies (map request-status requests)))))

(define (popular requests)
  (println "top paths:")
  (print-table (top 3 (frequencies (map request-path requests))))
  (println "top clients by bytes:")
  (print-table (top 3 (sum-by request-client request-bytes requests))))

(define (slowest requests)
  (println "slowest:")
  (print-table (map (lambda (r) (cons (request-path r) (request-millis r)))
                    (greatest 3 request-millis requests))))

(define (busiest requests)
  (println "busiest 60 active seconds: "
           (maximum (sliding-sums 60 (map length (group-on request-time requests))))))

(define (first-failures requests)
  (println "first failures: "
           (map request-path (take-at-most (filter (lambda (r) (>= (request-status r) 500)) requests) 3))))

(define (main)
  (let* ((parsed (map parse-line (input-lines)))
         (requests (filter identity parsed)))
    (overview parsed requests)
    (latency requests)
    (statuses requests)
    (popular requests)
    (slowest requests)
    (busiest requests)
    (first-failures requests)))
