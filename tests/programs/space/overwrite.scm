; Both cells of a row are overwritten again and again through map.
(define (size) 4000000)
(define (repaint k row)
  (if (or (= (length row) 0) (= k 0))
      row
      (repaint (- k 1) (map (lambda (old) k) row))))
(repaint (size) '(0 0))
; test-rts: --max-heap=16m --max-stack=1m
; test-size: 600
