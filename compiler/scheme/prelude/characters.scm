;; Characters.

(define (char? x) (%char? x))
(define (char->integer c) (%char->integer c))
(define (integer->char code) (%integer->char code))

(define (char-alphabetic? c) (%char-alphabetic? c))
(define (char-mark? c) (%char-mark? c))
(define (char-whitespace? c) (%char-whitespace? c))
(define (char-upper-case? c) (%char-upper-case? c))
(define (char-lower-case? c) (%char-lower-case? c))
(define (char-numeric? c) (%integer? (%digit-value c)))
(define (digit-value c) (%digit-value c))

(define (char-upcase c) (%char-upcase c))
(define (char-downcase c) (%char-downcase c))
(define (char-foldcase c) (%char-foldcase c))
(define (%folded-code c) (%char->integer (%char-foldcase c)))

(define char=?
  (case-lambda ((a b) (= (%char->integer a) (%char->integer b)))
               ((a . rest) (%chain (lambda (a b) (char=? a b)) a rest))))

(define char<?
  (case-lambda ((a b) (< (%char->integer a) (%char->integer b)))
               ((a . rest) (%chain (lambda (a b) (char<? a b)) a rest))))

(define char>?
  (case-lambda ((a b) (> (%char->integer a) (%char->integer b)))
               ((a . rest) (%chain (lambda (a b) (char>? a b)) a rest))))

(define char<=?
  (case-lambda ((a b) (<= (%char->integer a) (%char->integer b)))
               ((a . rest) (%chain (lambda (a b) (char<=? a b)) a rest))))

(define char>=?
  (case-lambda ((a b) (>= (%char->integer a) (%char->integer b)))
               ((a . rest) (%chain (lambda (a b) (char>=? a b)) a rest))))

(define char-ci=?
  (case-lambda ((a b) (= (%folded-code a) (%folded-code b)))
               ((a . rest) (%chain (lambda (a b) (char-ci=? a b)) a rest))))

(define char-ci<?
  (case-lambda ((a b) (< (%folded-code a) (%folded-code b)))
               ((a . rest) (%chain (lambda (a b) (char-ci<? a b)) a rest))))

(define char-ci>?
  (case-lambda ((a b) (> (%folded-code a) (%folded-code b)))
               ((a . rest) (%chain (lambda (a b) (char-ci>? a b)) a rest))))

(define char-ci<=?
  (case-lambda ((a b) (<= (%folded-code a) (%folded-code b)))
               ((a . rest) (%chain (lambda (a b) (char-ci<=? a b)) a rest))))

(define char-ci>=?
  (case-lambda ((a b) (>= (%folded-code a) (%folded-code b)))
               ((a . rest) (%chain (lambda (a b) (char-ci>=? a b)) a rest))))
