; A year of a small bank's transactions: it posts each to the accounts, and then audits the journal.
; Every part of the report is its own function of one top-level list.
; test-rts: --max-heap=24m
; test-size: 600
(define (size) 400000)

(define-record-type entry (make-entry serial day kind account other cents) entry?
  (serial entry-serial) (day entry-day) (kind entry-kind)
  (account entry-account) (other entry-other) (cents entry-cents))

(define-record-type account (make-account balance lowest postings fees) account?
  (balance account-balance) (lowest account-lowest)
  (postings account-postings) (fees account-fees))

(define-record-type bank (make-bank accounts refused last-refusals) bank?
  (accounts bank-accounts) (refused bank-refused) (last-refusals bank-last-refusals))

;;; The journal

(define holders '#("Abara" "Brandt" "Costa" "Dvorak" "Eze" "Fujita" "Grant" "Haddad"))
(define kinds '(deposit withdrawal transfer card))

(define (next-seed s) (modulo (* s 48271) 2147483647))

(define (kind-of roll)
  (cond ((< roll 30) 'deposit)
        ((< roll 50) 'withdrawal)
        ((< roll 70) 'transfer)
        (else 'card)))

(define (usual-cents kind s)
  (case kind
    ((deposit) (+ 500 (modulo s 30000)))
    ((withdrawal) (* 1000 (+ 1 (modulo s 30))))
    ((transfer) (+ 100 (modulo s 50000)))
    ((card) (+ 99 (modulo s 9000)))
    (else (error "unknown kind" kind))))

(define (entries serial seed)
  (if (= serial (size))
      '()
      (let* ((a (next-seed seed)) (b (next-seed a)) (c (next-seed b))
             (kind (kind-of (modulo a 100))))
        (cons (make-entry serial (quotient (* serial 360) (size)) kind
                          (vector-ref holders (modulo b 8))
                          (vector-ref holders (modulo (quotient b 8) 8))
                          (usual-cents kind c))
              (entries (+ serial 1) c)))))

(define journal (entries 0 1999))

;;; Posting

(define overdraft-limit -50000)
(define overdraft-fee 150)

(define (open-account) (make-account 100000 100000 0 0))

(define (credit a cents)
  (let* ((balance (+ (account-balance a) cents))
         (fee (if (and (< cents 0) (< balance 0)) overdraft-fee 0)))
    (make-account (- balance fee)
                  (min (account-lowest a) (- balance fee))
                  (+ (account-postings a) 1)
                  (+ (account-fees a) fee))))

(define (look-up b name) (dict-ref (bank-accounts b) name (open-account)))

(define (post b name cents)
  (make-bank (dict-set (bank-accounts b) name (credit (look-up b name) cents))
             (bank-refused b)
             (bank-last-refusals b)))

(define (refuse b e)
  (make-bank (bank-accounts b)
             (+ (bank-refused b) 1)
             (take-at-most (cons e (bank-last-refusals b)) 3)))

(define (can-pay? b e)
  (>= (- (account-balance (look-up b (entry-account e))) (entry-cents e)) overdraft-limit))

(define (apply-entry b e)
  (match e
    (($ entry _ _ kind name other cents)
     (cond ((<= cents 0) (error "an entry with no amount" (entry-serial e)))
           ((eq? kind 'deposit) (post b name cents))
           ((not (can-pay? b e)) (refuse b e))
           ((eq? kind 'transfer) (post (post b name (- cents)) other cents))
           (else (post b name (- cents)))))))

(define (post-all b es)
  (if (null? es) b (post-all (apply-entry b (car es)) (cdr es))))

(define closing (post-all (make-bank (make-dict) 0 '()) journal))

;;; The audit

(define (sum xs) (fold + 0 xs))
(define (total es) (sum (map entry-cents es)))
(define (of-kind kind es) (filter (lambda (e) (eq? (entry-kind e) kind)) es))

(define turnover (total journal))

(define (largest es)
  (reduce (lambda (e best) (if (> (entry-cents e) (entry-cents best)) e best)) #f es))

(define (by-quarter es)
  (fold (lambda (e totals)
          (dict-update totals (+ 1 (quotient (entry-day e) 90))
                       (lambda (t) (+ t (entry-cents e))) 0))
        (make-dict) es))

(define (leading-digit n) (if (< n 10) n (leading-digit (quotient n 10))))

(define (digit-counts es)
  (fold (lambda (e counts) (dict-update counts (leading-digit (entry-cents e)) add1 0))
        (make-dict) es))

(define (in-order? es)
  (or (null? es)
      (null? (cdr es))
      (and (<= (entry-day (car es)) (entry-day (cadr es))) (in-order? (cdr es)))))

(define (repeats es)
  (count (lambda (a b) (and (string=? (entry-account a) (entry-account b))
                            (= (entry-cents a) (entry-cents b))))
         (drop-right es 1) (cdr es)))

;;; The report

(define (println . items) (for-each display items) (newline))

(define (money cents)
  (let ((part (remainder (abs cents) 100)))
    (string-append (if (< cents 0) "-" "") (number->string (quotient (abs cents) 100))
                   (if (< part 10) ".0" ".") (number->string part))))

(define (describe e)
  (string-append (symbol->string (entry-kind e)) " of " (money (entry-cents e))
                 " by " (entry-account e) " on day " (number->string (entry-day e))))

(define (print-accounts)
  (for-each (lambda (row)
              (let ((a (cdr row)))
                (println "  " (car row) ": " (money (account-balance a))
                         ", lowest " (money (account-lowest a))
                         ", " (account-postings a) " postings, fees " (money (account-fees a)))))
            (dict->list (bank-accounts closing))))

(define (print-kinds)
  (for-each (lambda (kind)
              (let ((es (of-kind kind journal)))
                (println "  " kind ": " (length es) " for " (money (total es))
                         " (" (quotient (* 100 (total es)) turnover) "%)")))
            kinds))

(define (print-audit)
  (println "largest: " (describe (largest journal)))
  (for-each (lambda (row) (println "  quarter " (car row) ": " (money (cdr row))))
            (dict->list (by-quarter journal)))
  (println "leading digits: " (dict-values (digit-counts journal)))
  (println "repeated entries: " (repeats journal))
  (if (in-order? journal)
      (println "the journal is in order")
      (println "the journal is out of order")))

(println (length journal) " entries for " (money turnover))
(print-kinds)
(println "accounts:")
(print-accounts)
(println (bank-refused closing) " refused, lately:")
(for-each (lambda (e) (println "  " (describe e))) (bank-last-refusals closing))
(print-audit)
