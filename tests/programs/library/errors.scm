;; The prelude's errors say what was wrong. An uncaught one is cut short if it has no end.
; test-exit: 1
; test-stderr: too much: "text" (0 1 2 3 4
(define (complain thunk)
  (display (guard (e ((error-object? e) (error-object-message e))) (!! (thunk))))
  (newline))

(for-each complain
          (list (lambda () (length '(1 . 2)))
                (lambda () (list-ref '(1) 3))
                (lambda () (take '(1) 2))
                (lambda () (make-list -1 0))
                (lambda () (string-append "a" 'b))
                (lambda () (list->string '(1)))
                (lambda () (substring "abc" 2 5))
                (lambda () (char-upcase "a"))
                (lambda () (exact 0.5))
                (lambda () (expt 2 62))
                (lambda () (expt 2 -1))
                (lambda () (arithmetic-shift 1 62))
                (lambda () (string->number "1/3"))
                (lambda () (dict-ref (make-dict) 'absent))
                (lambda () (equal? (list car) (list cdr)))))
(map (lambda (thunk) (guard (e (#t (list (file-error? e) (read-error? e)))) (thunk)))
     (list (lambda () (file-lines "absent")) input-data (lambda () (car 1))
           (lambda () (error "cannot open")) (lambda () (raise 1))))
(error "too much:" "text" (iterate add1 0))
