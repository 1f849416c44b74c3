; Matches a day of limit orders by price and time, and reports the book, the tape and each trader's position.
(define (size) 1000000)

(define-record-type order (make-order id trader side price qty) order?
  (id order-id) (trader order-trader) (side order-side) (price order-price) (qty order-qty))
(define-record-type trade (make-trade buyer seller price qty) trade?
  (buyer trade-buyer) (seller trade-seller) (price trade-price) (qty trade-qty))
(define-record-type account (make-account shares cash) account?
  (shares account-shares) (cash account-cash))
(define-record-type market (make-market bids asks history volume turnover accounts) market?
  (bids market-bids) (asks market-asks) (history market-history)
  (volume market-volume) (turnover market-turnover) (accounts market-accounts))

(define (println . items) (for-each display items) (newline))

(define (next-seed s) (modulo (+ (* s 1103515245) 12345) 2147483648))
(define (pick s n) (modulo (quotient s 256) n))

(define traders '#("ada" "brook" "chen" "dara" "eli" "farah"))
(define lifetime 200)

(define (orders id seed)
  (if (> id (size))
      '()
      (let* ((a (next-seed seed)) (b (next-seed a)) (c (next-seed b)) (d (next-seed c))
             (side (if (< (pick a 100) 50) 'buy 'sell))
             (price (+ (if (eq? side 'buy) 993 997) (pick b 11))))
        (cons (make-order id (vector-ref traders (pick c 6)) side price (* 10 (+ 1 (pick d 9))))
              (orders (+ id 1) d)))))

(define (with-qty o qty)
  (make-order (order-id o) (order-trader o) (order-side o) (order-price o) qty))

(define (buy? o) (eq? (order-side o) 'buy))

(define (better? a b)
  (if (buy? a) (> (order-price a) (order-price b)) (< (order-price a) (order-price b))))

(define (enqueue o side)
  (cond ((null? side) (list o))
        ((better? o (car side)) (cons o side))
        (else (cons (car side) (enqueue o (cdr side))))))

(define (crosses? incoming resting)
  (if (buy? incoming)
      (>= (order-price incoming) (order-price resting))
      (<= (order-price incoming) (order-price resting))))

(define (adjust accounts who shares cash)
  (dict-update accounts who
               (lambda (a) (make-account (+ (account-shares a) shares) (+ (account-cash a) cash)))
               (make-account 0 0)))

(define (record-trade m t)
  (match t
    (($ trade buyer seller price qty)
     (let ((value (* price qty)))
       (make-market (market-bids m) (market-asks m)
                    (cons t (market-history m))
                    (+ (market-volume m) qty)
                    (+ (market-turnover m) value)
                    (adjust (adjust (market-accounts m) buyer qty (- value)) seller (- qty) value))))))

(define (with-sides m bids asks)
  (make-market bids asks (market-history m) (market-volume m) (market-turnover m) (market-accounts m)))

(define (submit o m)
  (let ((other (if (buy? o) (market-asks m) (market-bids m))))
    (cond ((= (order-qty o) 0) m)
          ((and (pair? other) (crosses? o (car other)))
           (let* ((best (car other))
                  (qty (min (order-qty o) (order-qty best)))
                  (left (- (order-qty best) qty))
                  (others (if (= left 0) (cdr other) (cons (with-qty best left) (cdr other))))
                  (t (if (buy? o)
                         (make-trade (order-trader o) (order-trader best) (order-price best) qty)
                         (make-trade (order-trader best) (order-trader o) (order-price best) qty)))
                  (after (if (buy? o)
                             (with-sides m (market-bids m) others)
                             (with-sides m others (market-asks m)))))
             (submit (with-qty o (- (order-qty o) qty)) (record-trade after t))))
          ((buy? o) (with-sides m (enqueue o (market-bids m)) (market-asks m)))
          (else (with-sides m (market-bids m) (enqueue o (market-asks m)))))))

;; Every fifty orders the exchange cancels those that have rested too long.
(define (expire now m)
  (define (fresh? o) (< (- now (order-id o)) lifetime))
  (if (= 0 (modulo now 50))
      (with-sides m (filter fresh? (market-bids m)) (filter fresh? (market-asks m)))
      m))

(define (handle o m) (submit o (expire (order-id o) m)))

(define (show-side name side)
  (println name ": " (length side) " orders")
  (for-each (lambda (o) (println "  " (order-qty o) " @ " (order-price o) " " (order-trader o)))
            (take-at-most side 3)))

(define (main)
  (let ((m (fold handle (make-market '() '() '() 0 0 (make-dict)) (orders 1 2024))))
    (show-side "bids" (market-bids m))
    (show-side "asks" (market-asks m))
    (println "volume " (market-volume m) ", average price " (quotient (market-turnover m) (market-volume m)))
    (println "latest trades:")
    (for-each (lambda (t)
                (println "  " (trade-buyer t) " bought " (trade-qty t) " from " (trade-seller t) " @ " (trade-price t)))
              (take (market-history m) 5))
    (for-each (lambda (entry)
                (println (car entry) ": " (account-shares (cdr entry)) " shares, cash " (account-cash (cdr entry))))
              (dict->list (market-accounts m)))))
; test-rts: --max-heap=24m
