; Solves (size) sudoku puzzles by backtracking, always filling a cell with the fewest candidates.
; Prints a checksum of the solutions.
; test-size: 1
; eager: yes
(define (size) 2500)

(define-record-type cell
  (make-cell row column box candidates)
  cell?
  (row cell-row) (column cell-column) (box cell-box) (candidates cell-candidates))

(define (peers? a b)
  (or (= (cell-row a) (cell-row b))
      (= (cell-column a) (cell-column b))
      (= (cell-box a) (cell-box b))))

(define (same-place? a b)
  (and (= (cell-row a) (cell-row b)) (= (cell-column a) (cell-column b))))

(define (without digit open)
  (match open
    (($ cell row column box candidates)
     (make-cell row column box (remove (lambda (d) (= d digit)) candidates)))))

; The cells that are still open once digit is written in chosen.
(define (fill chosen digit cells)
  (filter-map (lambda (other)
                (cond ((not (peers? chosen other)) other)
                      ((same-place? chosen other) #f)
                      (else (without digit other))))
              cells))

(define (most-constrained cells)
  (let loop ((best (car cells)) (fewest (length (cell-candidates (car cells)))) (rest (cdr cells)))
    (if (null? rest)
        best
        (let ((n (length (cell-candidates (car rest)))))
          (if (< n fewest)
              (loop (car rest) n (cdr rest))
              (loop best fewest (cdr rest)))))))

; The first solution, as a list of (cell . digit), or #f.
(define (solve cells filled)
  (if (null? cells)
      filled
      (let ((chosen (most-constrained cells)))
        (any (lambda (digit) (solve (fill chosen digit cells) (cons (cons chosen digit) filled)))
             (cell-candidates chosen)))))

; A puzzle shows about two in five cells of a valid grid, picked by the seed.
(define (puzzle seed)
  (let loop ((index 0) (seed seed))
    (if (= index 81)
        '()
        (let* ((row (quotient index 9))
               (column (remainder index 9))
               (box (+ (* 3 (quotient row 3)) (quotient column 3)))
               (digit (+ 1 (remainder (+ (* 3 row) (quotient row 3) column) 9)))
               (next (remainder (* seed 48271) 2147483647)))
          (cons (make-cell row column box (if (< (remainder next 5) 2) (list digit) (iota 9 1)))
                (loop (+ index 1) next))))))

(define (score solution)
  (fold (lambda (entry sum)
          (match entry
            ((($ cell row column _ _) . digit) (+ sum (* digit (+ row 1) (+ column 1))))))
        0
        solution))

(fold (lambda (seed sum) (+ sum (score (solve (puzzle seed) '())))) 0 (iota (size) 1))
