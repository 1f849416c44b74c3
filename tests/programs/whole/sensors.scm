; Cleans a greenhouse's temperature log and summarises it: mean, deviation, extremes, histogram and latest readings.
(define (size) 3000000)

(define-record-type reading (make-reading time probe celsius) reading?
  (time reading-time) (probe reading-probe) (celsius reading-celsius))
(define-record-type summary (make-summary count mean deviation coldest hottest histogram latest) summary?
  (count summary-count) (mean summary-mean) (deviation summary-deviation)
  (coldest summary-coldest) (hottest summary-hottest)
  (histogram summary-histogram) (latest summary-latest))

(define (println . items) (for-each display items) (newline))
(define (rounded x) (/ (round (* x 100.0)) 100.0))
(define (pad s width) (string-append (make-string (max 0 (- width (string-length s))) #\space) s))

(define (next-seed s) (modulo (* s 48271) 2147483647))

;; The logger sends (ok time probe counts), or (fault time probe) when a probe does not answer.
(define (logger time seed)
  (if (= time (size))
      '()
      (let* ((s (next-seed seed))
             (probe (list-ref '(north south roof) (modulo time 3)))
             (phase (modulo time 8640))
             (daylight (quotient (min phase (- 8640 phase)) 3))
             (noise (+ (modulo s 401) (modulo (quotient s 401) 401))))
        (cons (if (= 0 (modulo s 97))
                  `(fault ,time ,probe)
                  `(ok ,time ,probe ,(+ 900 daylight noise)))
              (logger (+ time 1) s)))))

(define offsets '((north . 0.4) (south . -0.3) (roof . -1.2)))

(define (decode packet)
  (match packet
    (`(ok ,time ,probe ,counts)
     (make-reading time probe (+ (/ counts 100.0) (cdr (assq probe offsets)))))
    (`(fault ,_ ,_) #f)))

(define (plausible? r) (< 5.0 (reading-celsius r) 45.0))

(define (clean packets) (filter plausible? (filter-map decode packets)))

(define (sum xs) (fold + 0.0 xs))

(define (best-by better? readings)
  (reduce (lambda (r best) (if (better? (reading-celsius r) (reading-celsius best)) r best))
          #f readings))

(define (bucket celsius) (* 2 (exact (floor (/ celsius 2.0)))))

(define (histogram temperatures)
  (fold (lambda (t counts) (dict-update counts (bucket t) add1 0)) (make-dict) temperatures))

(define (last-few k xs)
  (reverse (fold (lambda (x window) (take-at-most (cons x window) k)) '() xs)))

(define (summarise readings)
  (let* ((temperatures (map reading-celsius readings))
         (n (length temperatures))
         (mean (/ (sum temperatures) n))
         (mean-square (/ (sum (map square temperatures)) n)))
    (make-summary n mean (sqrt (- mean-square (square mean)))
                  (best-by < readings) (best-by > readings)
                  (histogram temperatures)
                  (last-few 4 readings))))

(define (reading->string r)
  (string-append (number->string (rounded (reading-celsius r))) " C from "
                 (symbol->string (reading-probe r)) " at " (number->string (reading-time r))))

(define (print-bar entry total)
  (println (pad (number->string (car entry)) 4) " |"
           (make-string (quotient (* 200 (cdr entry)) total) #\*) " " (cdr entry)))

(define (report s)
  (println "readings  " (summary-count s))
  (println "mean      " (rounded (summary-mean s)))
  (println "deviation " (rounded (summary-deviation s)))
  (println "coldest   " (reading->string (summary-coldest s)))
  (println "hottest   " (reading->string (summary-hottest s)))
  (for-each (lambda (entry) (print-bar entry (summary-count s))) (dict->list (summary-histogram s)))
  (println "latest:")
  (for-each (lambda (r) (println "  " (reading->string r))) (summary-latest s)))

(define (main)
  (report (summarise (clean (logger 0 7)))))
; test-rts: --max-heap=24m
