;; Strings and symbols.

(define (string? x) (%string? x))
(define (string-length s) (%string-length s))
(define (string-ref s k) (%string-ref s k))
(define (string-null? s) (= (%string-length s) 0))
(define (string->symbol s) (%string->symbol s))
(define (symbol->string symbol) (%symbol->string symbol))
(define (string-upcase s) (%string-upcase s))
(define (string-downcase s) (%string-downcase s))
(define (string-foldcase s) (%string-foldcase s))

(define make-string
  (case-lambda ((n) (%make-string n #\space)) ((n fill) (%make-string n fill))))

(define substring
  (case-lambda
    ((s start end) (%substring s start end))
    ((s start) (%substring s start (%string-length s)))))

(define string-copy
  (case-lambda
    ((s) (%expect-string s))
    ((s start) (substring s start))
    ((s start end) (%substring s start end))))

;; The pieces are gathered in a list of their own, which is known to be evaluated. Forcing the
;; given list would not do: it would be held whole, and a cached part of it could be dropped again.
(define (%join piece-of xs)
  (%join-reversed
   (fold (lambda (x pieces) (let ((piece (piece-of x))) (seq piece (cons piece pieces)))) '() xs)))

(define (list->string chars) (%join (lambda (c) (%char->integer c)) chars))
(define (string-concatenate strings) (%join (lambda (s) (%expect-string s)) strings))
(define string (case-lambda ((c) (%make-string 1 c)) (chars (list->string chars))))

(define string-append
  (case-lambda
    ((a b) (%string-append a b))
    ((a b c) (%string-append (%string-append a b) c))
    (strings (string-concatenate strings))))

;; Characters are put on a list a run at a time and from the back, which takes no thunks.
(define (%chars-onto s start end tail)
  (if (= start end)
      tail
      (let* ((end (- end 1)) (c (%string-ref s end)) (tail (cons c tail)))
        (seq c (seq tail (%chars-onto s start end tail))))))

(define (%chars-from s start)
  (let ((stop (+ start 64)) (end (%string-length s)))
    (if (< stop end)
        (%chars-onto s start stop (%chars-from s stop))
        (%chars-onto s start end '()))))

(define string->list
  (case-lambda
    ((s) (%chars-from s 0))
    ((s start) (%chars-from (substring s start) 0))
    ((s start end) (%chars-from (%substring s start end) 0))))

(define string-map
  (case-lambda
    ((f s) (list->string (map f (string->list s))))
    ((f s . strings)
     (list->string (%map-rows f (map (lambda (s) (string->list s)) (cons s strings)))))))

(define (string-reverse s) (list->string (reverse (string->list s))))

;; The first index from `i` on whose character is wanted, or the length.
(define (%scan s wanted? i)
  (if (and (< i (%string-length s)) (not (%holds (wanted? (%string-ref s i)))))
      (%scan s wanted? (+ i 1))
      i))

(define (%visible? c) (not (%char-whitespace? c)))

(define (string-index s wanted)
  (let ((i (if (%char? wanted) (%scan s (lambda (c) (%eqv c wanted)) 0) (%scan s wanted 0))))
    (and (< i (%string-length s)) i)))

(define (string-contains s part)
  (let ((i (%string-search s part 0))) (and (>= i 0) i)))

(define (string-prefix? prefix s)
  (let ((n (%string-length prefix)))
    (and (<= n (%string-length s)) (%eqv prefix (%substring s 0 n)))))

(define (string-suffix? suffix s)
  (let ((start (- (%string-length s) (%string-length suffix))))
    (and (>= start 0) (%eqv suffix (substring s start)))))

(define (string-trim-both s)
  (let ((start (%scan s %visible? 0)))
    (let loop ((end (%string-length s)))
      (if (and (> end start) (%char-whitespace? (%string-ref s (- end 1))))
          (loop (- end 1))
          (%substring s start end)))))

(define string-join
  (case-lambda
    ((strings) (string-join strings " "))
    ((strings separator)
     (match strings
       ((s . rest) (string-concatenate (cons s (append-map (lambda (s) (list separator s)) rest))))
       (() "")))))

(define string-split
  (case-lambda
    ((s) (%words s 0))
    ((s separator)
     (cond ((%char? separator) (%fields s (string separator) 0))
           ((string-null? separator) (%fail "expected a separator, got" separator))
           (else (%fields s separator 0))))))

(define (%words s from)
  (let ((start (%scan s %visible? from)))
    (if (< start (%string-length s))
        (let* ((end (%scan s char-whitespace? start)) (word (%substring s start end)))
          (seq word (cons word (%words s end))))
        '())))

(define (%fields s separator start)
  (let ((end (%string-search s separator start)))
    (if (< end 0)
        (list (substring s start))
        (cons (%substring s start end) (%fields s separator (+ end (%string-length separator)))))))

(define (string-replace s from to)
  (if (string-null? from)
      (%fail "expected some text to replace, got" from)
      (string-join (%fields s from 0) (%expect-string to))))

(define string-pad
  (case-lambda
    ((s width) (string-pad s width #\space))
    ((s width fill)
     (let ((missing (- (%natural width) (%string-length s))))
       (if (> missing 0) (%string-append (%make-string missing fill) s) (substring s (- missing)))))))

(define string-pad-right
  (case-lambda
    ((s width) (string-pad-right s width #\space))
    ((s width fill)
     (let ((missing (- (%natural width) (%string-length s))))
       (if (> missing 0) (%string-append s (%make-string missing fill)) (%substring s 0 width))))))

(define string-hash
  (case-lambda ((s) (%string-hash s #x3fffffffffffffff)) ((s bound) (%string-hash s bound))))

(define (%compare-folded a b) (%string-compare (%string-foldcase a) (%string-foldcase b)))

(define string=?
  (case-lambda ((a b) (= (%string-compare a b) 0))
               ((a . rest) (%chain (lambda (a b) (string=? a b)) a rest))))

(define string<?
  (case-lambda ((a b) (< (%string-compare a b) 0))
               ((a . rest) (%chain (lambda (a b) (string<? a b)) a rest))))

(define string>?
  (case-lambda ((a b) (> (%string-compare a b) 0))
               ((a . rest) (%chain (lambda (a b) (string>? a b)) a rest))))

(define string<=?
  (case-lambda ((a b) (<= (%string-compare a b) 0))
               ((a . rest) (%chain (lambda (a b) (string<=? a b)) a rest))))

(define string>=?
  (case-lambda ((a b) (>= (%string-compare a b) 0))
               ((a . rest) (%chain (lambda (a b) (string>=? a b)) a rest))))

(define string-ci=?
  (case-lambda ((a b) (= (%compare-folded a b) 0))
               ((a . rest) (%chain (lambda (a b) (string-ci=? a b)) a rest))))

(define string-ci<?
  (case-lambda ((a b) (< (%compare-folded a b) 0))
               ((a . rest) (%chain (lambda (a b) (string-ci<? a b)) a rest))))

(define string-ci>?
  (case-lambda ((a b) (> (%compare-folded a b) 0))
               ((a . rest) (%chain (lambda (a b) (string-ci>? a b)) a rest))))

(define string-ci<=?
  (case-lambda ((a b) (<= (%compare-folded a b) 0))
               ((a . rest) (%chain (lambda (a b) (string-ci<=? a b)) a rest))))

(define string-ci>=?
  (case-lambda ((a b) (>= (%compare-folded a b) 0))
               ((a . rest) (%chain (lambda (a b) (string-ci>=? a b)) a rest))))
