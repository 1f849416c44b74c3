; Counts the ways to place (size) queens on a board of that side, so that none attacks another.
; test-size: 6
; eager: yes
(define (size) 13)

; A placement lists the queens' columns, nearest row first.
(define (safe? column placed)
  (let check ((rest placed) (distance 1))
    (match rest
      (() #t)
      ((other . farther)
       (and (not (= column other))
            (not (= column (+ other distance)))
            (not (= column (- other distance)))
            (check farther (+ distance 1)))))))

(define (extensions placed side)
  (filter-map (lambda (column) (and (safe? column placed) (cons column placed)))
              (iota side 1)))

(define (placements rows side)
  (if (= rows 0)
      '(())
      (append-map (lambda (placed) (extensions placed side))
                  (placements (- rows 1) side))))

(length (placements (size) (size)))
