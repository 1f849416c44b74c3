; A count inside a loop whose state also has a dict, so that the loop is known only by its summary.
; test-rts: --max-heap=16m
(define (size) 1500000)
(define-record-type market (make-market prices signals) market?
  (prices market-prices) (signals market-signals))

(define (average xs) (quotient (fold + 0 xs) (length xs)))
(define (tick i market)
  (let* ((price (modulo (* i 7919) 1000))
         (prices (cons price (market-prices market)))
         (signal (cond ((> (modulo i 1000) 0) 'hold)
                       ((> price (average (take-at-most prices 200))) 'sell)
                       (else 'buy)))
         (signals (dict-update (market-signals market) signal add1 0)))
    (seq price (deep-seq (dict-ref signals signal) (make-market prices signals)))))

(define (trade i market)
  (if (= i (size)) market (seq market (trade (+ i 1) (tick i market)))))
(dict->list (market-signals (trade 0 (make-market '() (make-dict)))))
