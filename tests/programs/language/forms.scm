#lang lazy
; The forms of the full language. Each line is also what Scheme gives.
(import (scheme base) (srfi 1))
(provide nothing)
#| a #| nested |# comment |#
(list 1 #;(skipped) [+ 1 2] #xff #b-101 1e3 #\x41 #\( "a\x42;\n" '|two words| '(1 . (2 . (3))))
(list (+) (*) (- 5) (/ 2.0) (- 10 1 2) (< 1 2 3) (< 1 3 2) (= 1) (- 0.0) (mod -7 2))
(let ((x 1)) (let ((x (+ x 1)) (y x)) (let* ((x (* x 10)) (x (+ x y))) x)))
(list (and) (or) (and 1 2) (or #f 0) (when #t 1 2) (unless #f 3))
(cond ((assv 2 '((1 . a) (2 . b))) => cdr) (else 'none))
(map (lambda (x) (case x ((1 2) 'small) ((a #\b) => list) (else 'other))) '(2 a 9))
(let ((else #f)) (cond (else 1) (#t 2)))
(do ((i 0 (+ i 1)) (base 10) (all '() (cons (+ base i) all))) ((= i 3) all))
(letrec ((even? (lambda (n) (or (= n 0) (odd? (- n 1)))))
         (odd? (lambda (n) (and (> n 0) (even? (- n 1))))))
  (list (even? 10) (map odd? '(1 2))))

(define (adder n)
  (define (twice x) (once (once x)))
  (define (once x) (+ x step))
  (define step (* n 2))
  (λ (x . more) (cons (twice x) more)))
(list ((adder 1) 0) ((adder 2) 1 2 3) (apply (adder 3) 1 2 '(3 4)) ((lambda all all)))

(define area (case-lambda ((r) (* r r)) ((w h) (* w h)) ((w h . more) more)))
(list (area 3) (area 2 5) (map area '(1 2)) (apply area '(1 2 3)))

(let ((x 1) (xs '(2 3)))
  `(a ,x ,@xs (b . ,x) #(,x ,@xs) `(c ,(d ,x)) ,@xs))

(define-values (low high . others) (values 1 2 3 4 5))
(let-values (((a b) (values low high)) (all (values)) ((c) 7)) (list a b all c others))
(let*-values (((a b) (values 1 2)) ((a b) (values b a))) (list a b))
(call-with-values (lambda () (values 1 2 3)) list)
(values 'two 'lines)

(define-record-type <point> (point y x) point? (x point-x) (y point-y))
(list (point-x (point 1 2)) (map point-y (map point '(1) '(2))) (point? 5))

(define (from n) (cons-stream n (from (+ n 1))))
(list (stream-ref (from 4) 2) (force (delay (+ 1 2))) (promise? (delay 1)) (force 4))
(let ((xs (cached (iota 3)))) (list (length xs) xs))
(define table (cached (map square '(1 2))))
(append table table)

(guard (e ((symbol? e) (list 'outer e))) (guard (e ((string? e) 'inner)) (raise 'up)))
(guard (e ((error-object? e) (error-object-irritants e))) (error "failed" 1 2))
(guard (e (#t (error-object? e))) (car 5))
