; Replays a session of keystrokes in a one-line editor with a clipboard and twenty levels of undo.
(define (size) 1000000)

;; The text before the cursor is kept reversed.
(define-record-type buffer (make-buffer before after) buffer?
  (before buffer-before) (after buffer-after))
(define-record-type editor (make-editor buffer undo redo clipboard edits usage) editor?
  (buffer editor-buffer) (undo editor-undo) (redo editor-redo)
  (clipboard editor-clipboard) (edits editor-edits) (usage editor-usage))

(define undo-limit 20)
(define line-limit 60)

(define (println . items) (for-each display items) (newline))

(define (next-seed s) (modulo (* s 48271) 2147483647))
(define alphabet "etaoin shrdlu cm")

(define (seed->command s)
  (let ((roll (modulo s 100)) (extra (quotient s 100)))
    (cond ((< roll 48) (list 'insert (string-ref alphabet (modulo extra 16))))
          ((< roll 58) '(backspace))
          ((< roll 68) '(left))
          ((< roll 80) '(right))
          ((< roll 82) '(home))
          ((< roll 86) '(kill))
          ((< roll 88) '(yank))
          ((< roll 96) '(undo))
          (else '(redo)))))

(define (session n) (map seed->command (take (iterate next-seed 20011) n)))

(define (buffer-length b) (+ (length (buffer-before b)) (length (buffer-after b))))

(define (buffer->string b)
  (string-append (list->string (reverse (buffer-before b))) "|" (list->string (buffer-after b))))

(define (insert-text chars b)
  (if (> (+ (buffer-length b) (length chars)) line-limit)
      b
      (make-buffer (append-reverse chars (buffer-before b)) (buffer-after b))))

(define (backspace b)
  (match b
    (($ buffer (_ . before) after) (make-buffer before after))
    (_ b)))

(define (left b)
  (match b
    (($ buffer (c . before) after) (make-buffer before (cons c after)))
    (_ b)))

(define (right b)
  (match b
    (($ buffer before (c . after)) (make-buffer (cons c before) after))
    (_ b)))

(define (home b) (make-buffer '() (append-reverse (buffer-before b) (buffer-after b))))
(define (kill b) (make-buffer (buffer-before b) '()))

(define (navigate f ed)
  (match ed
    (($ editor b undo redo clipboard edits usage) (make-editor (f b) undo redo clipboard edits usage))))

(define (modify f ed)
  (match ed
    (($ editor b undo _ clipboard edits usage)
     (make-editor (f b) (take-at-most (cons b undo) undo-limit) '() clipboard (+ edits 1) usage))))

(define (copy-rest ed)
  (match ed
    (($ editor b undo redo clipboard edits usage)
     (make-editor b undo redo (if (null? (buffer-after b)) clipboard (buffer-after b)) edits usage))))

(define (undo ed)
  (match ed
    (($ editor b (previous . older) redo clipboard edits usage)
     (make-editor previous older (cons b redo) clipboard edits usage))
    (_ ed)))

(define (redo ed)
  (match ed
    (($ editor b undo (next . later) clipboard edits usage)
     (make-editor next (cons b undo) later clipboard edits usage))
    (_ ed)))

(define (note name ed)
  (match ed
    (($ editor b undo redo clipboard edits usage)
     (make-editor b undo redo clipboard edits (dict-update usage name add1 0)))))

(define (perform command ed)
  (note (car command)
        (match command
          (('insert c) (modify (lambda (b) (insert-text (list c) b)) ed))
          (('backspace) (modify backspace ed))
          (('left) (navigate left ed))
          (('right) (navigate right ed))
          (('home) (navigate home ed))
          (('kill) (modify kill (copy-rest ed)))
          (('yank) (modify (lambda (b) (insert-text (editor-clipboard ed) b)) ed))
          (('undo) (undo ed))
          (('redo) (redo ed)))))

(define (main)
  (let ((ed (fold perform (make-editor (make-buffer '() '()) '() '() '() 0 (make-dict)) (session (size)))))
    (println "text:      " (buffer->string (editor-buffer ed)))
    (println "clipboard: " (list->string (editor-clipboard ed)))
    (println (editor-edits ed) " edits, " (length (editor-undo ed)) " can be undone")
    (for-each (lambda (b) (println "  was: " (buffer->string b))) (take-at-most (editor-undo ed) 3))
    (for-each (lambda (entry) (println (car entry) " x" (cdr entry))) (dict->list (editor-usage ed)))))
; test-rts: --max-heap=24m
