;; Input. Each read waits in the tail of what the one before it gave, which puts them in order. The
;; tails suspend even under --eager.

(define (arguments)
  (let loop ((i 0))
    (let ((argument (%argument i)))
      (if argument (cons argument (loop (+ i 1))) '()))))

(define (input-chars)
  (let loop ((port (%open-input)))
    (let ((run (%read-chars port)))
      (if run
          (let ((end (- (%string-length run) 1)))
            (%chars-onto run 0 end (cons (%string-ref run end) (%lazy (loop port)))))
          '()))))

(define (input-lines)
  (let loop ((port (%open-input)))
    (let ((line (%read-line port)))
      (if line (cons line (%lazy (loop port))) '()))))

(define (input-data)
  (let loop ((port (%open-input)))
    (let ((datum (%read-datum port)))
      (if (%eof? datum) '() (cons datum (%lazy (loop port)))))))

(define (file-lines path)
  (let loop ((port (%open-file path)))
    (let ((line (%read-file-line port)))
      (if line (cons line (%lazy (loop port))) '()))))
