; Finds the best move in each noughts-and-crosses position on standard input: a line of nine
; characters X, O or dot, row by row. The game tree is an ordinary lazy value, and the alpha-beta
; search builds only the part of it that it looks at.

(define-record-type game
  (make-game board replies)
  game?
  (board game-board)
  (replies game-replies))                 ; a list of (square . game)

(define lines '((0 1 2) (3 4 5) (6 7 8) (0 3 6) (1 4 7) (2 5 8) (0 4 8) (2 4 6)))

(define (holds? board mark square)
  (char=? (string-ref board square) mark))

(define (squares-of board mark)
  (filter (lambda (square) (holds? board mark square)) (iota 9)))

(define (won? board)
  (any (lambda (line)
         (let ((mark (string-ref board (car line))))
           (and (not (char=? mark #\.))
                (every (lambda (square) (holds? board mark square)) (cdr line)))))
       lines))

(define (player board)
  (if (odd? (length (squares-of board #\.))) #\X #\O))

(define (play board square)
  (string-append (substring board 0 square)
                 (string (player board))
                 (substring board (+ square 1) 9)))

(define (game-tree board)
  (make-game board
             (map (lambda (square) (cons square (game-tree (play board square))))
                  (if (won? board) '() (squares-of board #\.)))))

; 1 if the player to move wins, 0 for a draw, -1 for a loss; exact only between alpha and beta.
(define (value game alpha beta)
  (if (null? (game-replies game))
      (if (won? (game-board game)) -1 0)
      (let search ((replies (game-replies game)) (best alpha))
        (if (or (>= best beta) (null? replies))
            best
            (search (cdr replies) (max best (- (value (cdar replies) (- beta) (- best)))))))))

; (square . value) for the first of the best replies.
(define (best-move game)
  (reduce (lambda (move best) (if (> (cdr move) (cdr best)) move best))
          #f
          (map (lambda (reply) (cons (car reply) (- (value (cdr reply) -1 1))))
               (game-replies game))))

(define (board? line)
  (and (= (string-length line) 9)
       (every (lambda (c) (memv c '(#\X #\O #\.))) (string->list line))))

(define (advice board)
  (match (best-move (game-tree board))
    (#f "the game is over")
    ((square . outcome)
     (string-append (string (player board))
                    (case outcome ((1) " wins") ((0) " draws") (else " loses"))
                    " with "
                    (play board square)))))

(for-each (lambda (line) (printf "~a: ~a~n" line (if (board? line) (advice line) "not a position")))
          (remove string-null? (map string-trim-both (input-lines))))
