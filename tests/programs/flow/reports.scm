; A report of several sections over one stream keeps none of it: through helpers and loops
; that print, join points and top-level values, and for a stream of any shape.
; test-rts: --max-heap=16m
; test-size: 200
(define (size) 1500000)
(define (numbers) (iota (size) 1))
(define (println . items) (display-each items) (newline))
(define (sum xs) (fold + 0 xs))
(define (mean xs) (quotient (sum xs) (length xs)))

(define (overview xs) (println "count " (length xs)) (when (pair? xs) (println "mean " (mean xs))))
(define (extremes xs) (println "most " (fold max 0 xs)) (println "last " (last xs)))
(define (titled title section xs) (println title) (section xs))
(let ((xs (numbers)))
  (titled "overview" overview xs)
  (titled "extremes" extremes (filter odd? xs)))

(let ((xs (numbers)))
  (for-each (lambda (k) (println k ": " (count (lambda (x) (= 0 (modulo x k))) xs))) '(2 3))
  (do ((k 1 (+ k 1))) ((> k 2)) (println (sum (drop xs k)))))

(let ((xs (numbers)))
  (println (sum xs))
  (match (if (null? (arguments)) (cdr xs) xs) ((first . more) (println first " " (length more)))))

;; Procedures that print, as values.
(let ((xs (numbers))) (for-each (lambda (section) (section xs)) (list extremes overview extremes)))

;; Loops that print on a few of their turns.
(let ((xs (numbers)))
  (println (length xs))
  (for-each (lambda (x) (when (= 0 (modulo x 700000)) (println "round " x))) xs)
  (let loop ((xs xs) (seen 0) (total 0))
    (cond ((null? xs) (println seen " in " total))
          ((= (* 2 (car xs)) (size)) (println "half way") (loop (cdr xs) (+ seen 1) total))
          (else (loop (cdr xs) seen (+ total 1))))))

(define (average total xs) (quotient total (length xs)))
(let ((xs (numbers))) (println (average (sum xs) xs)))

(define all (numbers))
(define total (sum all))
(define (share) (println (quotient (* 100 (sum (filter even? all))) total)))
(println total)
(share)

(define-record-type link (make-link item next) link? (item item) (next next))
(define (chain n) (if (> n (size)) #f (make-link n (chain (+ n 1)))))
(define (chain-fold f acc c) (if c (chain-fold f (f (item c) acc) (next c)) acc))
(let ((c (chain 1)))
  (println (chain-fold + 0 c))
  (println (chain-fold max 0 c)))
