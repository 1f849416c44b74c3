; Finds a knight's tour of a board of side (size) by backtracking. It tries first the square with
; the fewest ways on (Warnsdorff's rule), then the one farthest from the centre. Prints the tour's
; length and a checksum.
; test-size: 6
; eager: yes
(define (size) 300)

(define-record-type square (make-square x y) square? (x square-x) (y square-y))

(define (square-number s)
  (+ (* (square-x s) (size)) (square-y s)))

; A set of natural numbers is the empty list, or a trie on their binary digits.
(define-record-type trie
  (make-trie zero? even odd)
  trie?
  (zero? trie-zero?) (even trie-even) (odd trie-odd))

(define (contains? set n)
  (cond ((null? set) #f)
        ((= n 0) (trie-zero? set))
        (else (contains? (if (even? n) (trie-even set) (trie-odd set)) (quotient n 2)))))

(define (add set n)
  (match set
    (() (add (make-trie #f '() '()) n))
    (($ trie here even odd)
     (if (= n 0)
         (make-trie #t even odd)
         (let ((child (add (if (even? n) even odd) (quotient n 2))))
           (seq child (if (even? n) (make-trie here child odd) (make-trie here even child))))))))

(define jumps '((1 . 2) (2 . 1) (2 . -1) (1 . -2) (-1 . -2) (-2 . -1) (-2 . 1) (-1 . 2)))

(define (moves from visited)
  (filter-map (lambda (jump)
                (let* ((x (+ (square-x from) (car jump)))
                       (y (+ (square-y from) (cdr jump)))
                       (to (make-square x y)))
                  (and (< -1 x (size))
                       (< -1 y (size))
                       (not (contains? visited (square-number to)))
                       to)))
              jumps))

(define (cost s visited)
  (let ((dx (- (* 2 (square-x s)) (- (size) 1)))
        (dy (- (* 2 (square-y s)) (- (size) 1))))
    (- (* 2 (size) (size) (length (moves s visited))) (* dx dx) (* dy dy))))

(define (best-moves from visited)
  (map cdr (sort (map (lambda (to) (cons (cost to visited) to)) (moves from visited))
                 (lambda (a b) (< (car a) (car b))))))

; The squares of a whole tour, last first, or #f.
(define (tour here path visited remaining)
  (if (= remaining 1)
      (cons here path)
      (let ((visited (add visited (square-number here))))
        (any (lambda (next) (tour next (cons here path) visited (- remaining 1)))
             (best-moves here visited)))))

(define (checksum xs)
  (fold (lambda (x sum) (remainder (+ (* sum 31) x) 1000000007)) 0 xs))

(let ((path (tour (make-square 0 0) '() '() (* (size) (size)))))
  (list (length path) (checksum (map square-number path))))
