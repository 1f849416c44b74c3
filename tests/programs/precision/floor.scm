; With every budget spent, fields that nothing reads are still dead: in a dict's values, in a record
; that holds the dict, in a pair, and in a user's tree.
; test-flags: -fno-solve -fno-useless
; test-rts: --max-heap=16m --simplify=off
(define (size) 600000)
(define-record-type account (make-account balance audit) account?
  (balance account-balance) (audit account-audit))
(define-record-type bank (make-bank accounts journal) bank?
  (accounts bank-accounts) (journal bank-journal))

(define (post i bank)
  (let* ((old (dict-ref (bank-accounts bank) (modulo i 7) (make-account 0 '())))
         (balance (+ (account-balance old) i))
         (audit (account-audit old))
         (journal (bank-journal bank))
         (new (make-account balance (cons (lambda () i) audit)))
         (accounts (dict-set (bank-accounts bank) (modulo i 7) new)))
    (seq balance (seq accounts (make-bank accounts (cons new journal))))))

(define (run i bank) (if (= i (size)) bank (seq bank (run (+ i 1) (post i bank)))))
(map account-balance
     (dict-values (bank-accounts (run 0 (make-bank (make-dict) '())))))

(define-record-type node (make-node left key notes right) node?
  (left node-left) (key node-key) (notes node-notes) (right node-right))
(define (note key tree)
  (match tree
    (($ node left here notes right)
     (cond ((< key here) (let ((left (note key left))) (seq left (make-node left here notes right))))
           ((> key here) (let ((right (note key right))) (seq right (make-node left here notes right))))
           (else (make-node left here (cons key notes) right))))
    (_ (make-node #f key '() #f))))
(define (keys tree) (match tree (($ node left key _ right) (append (keys left) (cons key (keys right)))) (_ '())))
(define (annotate i state)
  (match state
    ((tree . past)
     (if (= i (* 4 (size)))
         (lambda () tree)
         (seq tree (annotate (+ i 1) (cons (note (modulo (* i 3) 5) tree) (cons tree past))))))))
(keys ((annotate 0 (cons #f '()))))
