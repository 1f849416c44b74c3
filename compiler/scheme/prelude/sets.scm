;; Lists as sets, from SRFI 1. `same?` gets its arguments in the order of the lists they are from.

(define (%neighbours related? lists)
  (or (null? lists) (%chain related? (car lists) (cdr lists))))

(define (%flipped same?) (lambda (a b) (same? b a)))
(define (%subset? same? xs ys) (not (find-tail (lambda (x) (not (member x ys same?))) xs)))
(define (%in-any? same? x lists) (any (lambda (ys) (member x ys same?)) lists))

(define (list= same? . lists)
  (define (alike? xs ys)
    (if (null-list? xs)
        (null-list? ys)
        (and (not (null-list? ys))
             (%holds (same? (car xs) (car ys)))
             (alike? (cdr xs) (cdr ys)))))
  (%neighbours alike? lists))

(define (lset<= same? . lists) (%neighbours (lambda (xs ys) (%subset? same? xs ys)) lists))

(define (lset= same? . lists)
  (%neighbours (lambda (xs ys) (and (%subset? same? xs ys) (%subset? (%flipped same?) ys xs)))
               lists))

(define (%adjoin same? set items)
  (fold (lambda (x set) (if (member x set (%flipped same?)) set (cons x set))) set items))

(define (lset-adjoin same? set . items) (%adjoin same? set items))

(define (lset-union same? . lists)
  (fold (lambda (xs set) (if (null? set) xs (%adjoin same? set xs))) '() lists))

(define (lset-intersection same? xs . lists)
  (filter (lambda (x) (every (lambda (ys) (member x ys same?)) lists)) xs))

(define (lset-difference same? xs . lists) (remove (lambda (x) (%in-any? same? x lists)) xs))

(define (lset-diff+intersection same? xs . lists)
  (partition (lambda (x) (not (%in-any? same? x lists))) xs))

(define (lset-xor same? . lists)
  (fold (lambda (ys xs)
          (append (lset-difference same? xs ys) (lset-difference (%flipped same?) ys xs)))
        '()
        lists))
