;; Ordered maps, as weight-balanced trees (Adams; the parameters 3 and 2 are those that Hirai and
;; Yamamoto proved right). The tree is strict, so that updates leave no chain of thunks.

(define-record-type %dict (%make-dict order root) dict? order root)

(define (%no-dict value) (%fail "expected a dict, got" value))
(define (%dict-order dict) (match dict (($ %dict order _) order) (_ (%no-dict dict))))
(define (%dict-root dict) (match dict (($ %dict _ root) root) (_ (%no-dict dict))))

;; A tree is () or a node.
(define-record-type %node
  (%make-node key value size left right)
  %node?
  (key %key) (value %value) (size %node-size) (left %left) (right %right))

(define (%size tree) (if (null? tree) 0 (%node-size tree)))

(define (%tree key value left right)
  (let ((size (+ (%size left) (%size right) 1)))
    (seq size (%make-node key value size left right))))

(define (%outweighs? a b) (> (+ (%size a) 1) (* 3 (+ (%size b) 1))))
(define (%single-turn? inner outer) (< (+ (%size inner) 1) (* 2 (+ (%size outer) 1))))

;; Joins two trees that were in balance before one of them gained or lost a key.
(define (%balanced key value left right)
  (cond ((%outweighs? right left) (%turn-left key value left right))
        ((%outweighs? left right) (%turn-right key value left right))
        (else (%tree key value left right))))

(define (%turn-left key value left right)
  (match right
    (($ %node k v _ inner outer)
     (if (%single-turn? inner outer)
         (%tree k v (%tree key value left inner) outer)
         (match inner
           (($ %node top-key top-value _ a b)
            (%tree top-key top-value (%tree key value left a) (%tree k v b outer))))))))

(define (%turn-right key value left right)
  (match left
    (($ %node k v _ outer inner)
     (if (%single-turn? inner outer)
         (%tree k v outer (%tree key value inner right))
         (match inner
           (($ %node top-key top-value _ a b)
            (%tree top-key top-value (%tree k v outer a) (%tree key value b right))))))))

;; An order gives a negative number, zero or a positive number. This one is the default.
(define (%natural-order a b)
  (cond ((and (number? a) (number? b)) (cond ((< a b) -1) ((> a b) 1) (else 0)))
        ((and (%string? a) (%string? b)) (%string-compare a b))
        ((and (pair? a) (pair? b))
         (let ((side (%natural-order (car a) (car b))))
           (if (= side 0) (%natural-order (cdr a) (cdr b)) side)))
        ((and (%char? a) (%char? b)) (- (%char->integer a) (%char->integer b)))
        ((and (%symbol? a) (%symbol? b))
         (if (%eqv a b) 0 (%string-compare (%symbol->string a) (%symbol->string b))))
        (else (- (%rank a) (%rank b)))))

(define (%rank key)
  (cond ((%boolean? key) (if key 1 0))
        ((number? key) 2)
        ((%char? key) 3)
        ((%string? key) 4)
        ((%symbol? key) 5)
        ((null? key) 6)
        ((pair? key) 7)
        (else (%fail "give make-dict an order for a key that is" key))))

(define make-dict
  (case-lambda
    (() (%make-dict %natural-order '()))
    ((less?)
     (%make-dict (lambda (a b) (cond ((%holds (less? a b)) -1) ((%holds (less? b a)) 1) (else 0)))
                 '()))))

(define (%with-root dict root)
  (match dict (($ %dict order _) (seq root (%make-dict order root))) (_ (%no-dict dict))))

(define (dict-count dict) (%size (%dict-root dict)))
(define (dict-empty? dict) (null? (%dict-root dict)))

;; The key's node, or ().
(define (%look-up dict key)
  (let ((order (%dict-order dict)))
    (let loop ((tree (%dict-root dict)))
      (match tree
        (($ %node k _ _ left right)
         (let ((side (order key k)))
           (cond ((< side 0) (loop left)) ((> side 0) (loop right)) (else tree))))
        (_ '())))))

(define (dict-has-key? dict key) (%node? (%look-up dict key)))

(define dict-ref
  (case-lambda
    ((dict key)
     (let ((node (%look-up dict key)))
       (if (null? node) (%fail "there is no value for the key" key) (%value node))))
    ((dict key default)
     (let ((node (%look-up dict key))) (if (null? node) default (%value node))))))

;; Replaces the subtree at the key's place, which is () if the key is absent, by (change subtree).
(define (%alter dict key change)
  (let ((order (%dict-order dict)))
    (%with-root dict
                (let loop ((tree (%dict-root dict)))
                  (match tree
                    (($ %node k v _ left right)
                     (let ((side (order key k)))
                       (cond ((< side 0) (%balanced k v (loop left) right))
                             ((> side 0) (%balanced k v left (loop right)))
                             (else (change tree)))))
                    (_ (change '())))))))

(define (%with-entry tree key value)
  (match tree
    (($ %node _ _ size left right) (%make-node key value size left right))
    (_ (seq key (%make-node key value 1 '() '())))))

(define (dict-set dict key value)
  (%alter dict key (lambda (tree) (%with-entry tree key value))))

(define (dict-update dict key f default)
  (%alter dict key
          (lambda (tree)
            (let ((value (f (match tree (($ %node _ old _ _ _) old) (_ default)))))
              (seq value (%with-entry tree key value))))))

(define (%least tree) (if (null? (%left tree)) tree (%least (%left tree))))
(define (%greatest tree) (if (null? (%right tree)) tree (%greatest (%right tree))))

(define (%without-least tree)
  (match tree
    (($ %node k v _ left right)
     (if (null? left) right (%balanced k v (%without-least left) right)))))

(define (%without-top tree)
  (match tree
    (($ %node _ _ _ left right)
     (if (null? right)
         left
         (match (%least right) (($ %node k v _ _ _) (%balanced k v left (%without-least right))))))
    (_ '())))

(define (dict-remove dict key) (%alter dict key %without-top))

(define (%entry node) (match node (($ %node key value _ _ _) (cons key value))))
(define (dict-min dict) (and (not (dict-empty? dict)) (%entry (%least (%dict-root dict)))))
(define (dict-max dict) (and (not (dict-empty? dict)) (%entry (%greatest (%dict-root dict)))))

(define (%in-order f dict)
  (let loop ((tree (%dict-root dict)) (tail '()))
    (match tree
      (($ %node key value _ left right) (loop left (cons (f key value) (loop right tail))))
      (_ tail))))

(define (dict->list dict) (%in-order cons dict))
(define (dict-keys dict) (%in-order (lambda (key value) key) dict))
(define (dict-values dict) (%in-order (lambda (key value) value) dict))

(define (dict-fold f acc dict)
  (let loop ((tree (%dict-root dict)) (acc acc))
    (match tree
      (($ %node key value _ left right)
       (let* ((before (loop left acc)) (acc (f key value before)))
         (seq before (seq acc (loop right acc)))))
      (_ acc))))

(define (%with-entries dict alist)
  (fold (lambda (entry dict) (dict-set dict (car entry) (cdr entry))) dict alist))

(define list->dict
  (case-lambda
    ((alist) (%with-entries (make-dict) alist))
    ((alist less?) (%with-entries (make-dict less?) alist))))

(define (dict-map f dict)
  (%with-root dict
              (let loop ((tree (%dict-root dict)))
                (match tree
                  (($ %node key value size left right)
                   (let ((left (loop left)) (right (loop right)))
                     (seq left (seq right (%make-node key (f key value) size left right)))))
                  (_ '())))))

(define dict-merge
  (case-lambda
    ((a b) (seq (%dict-root a) (dict-fold (lambda (key value a) (dict-set a key value)) a b)))
    ((a b combine)
     (define (add key new a)
       (%alter a key
               (lambda (tree)
                 (match tree
                   (($ %node _ old _ _ _)
                    (let ((value (combine old new))) (seq value (%with-entry tree key value))))
                   (_ (%with-entry tree key new))))))
     (seq (%dict-root a) (dict-fold add a b)))))

;;; Grouping

(define group-by
  (case-lambda
    ((key-of xs) (%groups key-of xs equal? (lambda (key) (%hash key 0))))
    ((key-of xs same?) (%groups key-of xs same? (lambda (key) 0)))))

;; Equal values have equal hashes. No record can be looked into here.
(define (%hash x acc)
  (define (with code) (modulo (+ (* acc 1000003) (modulo code 1000000007)) 1000000007))
  (cond ((%integer? x) (with x))
        ((%string? x) (with (string-hash x)))
        ((%symbol? x) (%hash (%symbol->string x) acc))
        ((%char? x) (with (%char->integer x)))
        ((%float? x) (%hash (%number->string x 10) acc))
        ((pair? x) (let ((acc (%hash (car x) (with 1)))) (seq acc (%hash (cdr x) acc))))
        ((%vector? x) (%hash (vector->list x) acc))
        (else (with 0))))

;; `numbers` has, under each hash, an association list from keys to the numbers of their groups.
;; `groups` has each number's members, last first.
(define (%groups key-of xs same? hash)
  (let loop ((xs xs) (numbers (make-dict)) (groups (make-dict)))
    (match xs
      ((x . rest)
       (let* ((key (key-of x))
              (code (hash key))
              (alike (dict-ref numbers code '()))
              (entry (assoc key alike same?))
              (number (if entry (cdr entry) (dict-count groups)))
              (numbers (if entry numbers (dict-set numbers code (alist-cons key number alike))))
              (groups (dict-update groups number (lambda (old) (seq old (cons x old))) '())))
         (seq number (seq numbers (seq groups (loop rest numbers groups))))))
      (() (map reverse (dict-values groups))))))
