; Algae, grazers and warmth in a small pond, on a grid that is stepped day by day. The history of the
; pond is a list of days, from which the report takes some records, a chart and the last picture.
; test-rts: --max-heap=32m
; test-size: 40
(define (size) 12000)

;;; Grids

(define width 8)
(define height 6)

(define (make-grid f)
  (build-vector (* width height) (lambda (i) (f (modulo i width) (quotient i width)))))

(define (at grid x y)
  (if (and (< -1 x width) (< -1 y height))
      (vector-ref grid (+ x (* y width)))
      (error "outside the pond" x y)))

(define (clamp low x high) (max low (min x high)))

;; The banks reflect: a cell at the edge is its own neighbour.
(define (neighbours grid x y)
  (map (lambda (step)
         (at grid (clamp 0 (+ x (car step)) (- width 1)) (clamp 0 (+ y (cdr step)) (- height 1))))
       '((-1 . 0) (1 . 0) (0 . -1) (0 . 1))))

(define (sum xs) (fold + 0 xs))
(define (grid-sum grid) (sum (vector->list grid)))

;; Moves that many hundredths of each difference between neighbours.
(define (diffuse grid rate)
  (make-grid (lambda (x y)
               (let ((here (at grid x y)))
                 (+ here (quotient (* rate (- (sum (neighbours grid x y)) (* 4 here))) 100))))))

;;; The model. Amounts are in thousandths, and warmth in hundredths of a degree.

(define-record-type pond (make-pond day warmth algae grazers eaten) pond?
  (day pond-day) (warmth pond-warmth) (algae pond-algae)
  (grazers pond-grazers) (eaten pond-eaten))

(define capacity 100000)

(define (air day)
  (let ((phase (modulo day 365)))
    (+ 400 (* 11 (min phase (- 365 phase))) (* 40 (modulo (* day day) 7)))))

(define (depth x y) (+ 2 (min x (- width 1 x)) (min y (- height 1 y))))

(define (warm warmth day)
  (let ((mixed (diffuse warmth 10)))
    (make-grid (lambda (x y)
                 (let ((here (at mixed x y)))
                   (+ here (quotient (- (air day) here) (* 2 (depth x y)))))))))

(define (growth algae warmth)
  (quotient (* (quotient (* algae (- capacity algae)) capacity) warmth) 9000))

(define (grazing algae grazers)
  (min algae (quotient (* grazers algae) (* 2 (+ algae 30000)))))

(define (next-day p)
  (match p
    (($ pond day warmth algae grazers eaten)
     (let* ((meals (make-grid (lambda (x y) (grazing (at algae x y) (at grazers x y)))))
            (grown (make-grid (lambda (x y)
                                (let ((a (at algae x y)))
                                  (clamp 50 (+ a (growth a (at warmth x y)) (- (at meals x y)))
                                         capacity)))))
            (bred (make-grid (lambda (x y)
                               (let ((g (at grazers x y)))
                                 (max 20 (+ g (quotient (at meals x y) 3) (- (quotient g 14)))))))))
       (make-pond (+ day 1) (warm warmth day) (diffuse grown 3) (diffuse bred 8)
                  (+ eaten (grid-sum meals)))))))

(define first-day
  (make-pond 0
             (make-grid (lambda (x y) 600))
             (make-grid (lambda (x y) (if (< x 3) 20000 500)))
             (make-grid (lambda (x y) (if (= y 4) 4000 100)))
             0))

(define (history p days)
  (if (= days 0) (list p) (cons p (history (next-day p) (- days 1)))))

;;; What is measured

(define (cover p) (quotient (* 100 (grid-sum (pond-algae p))) (* capacity width height)))
(define (herd p) (quotient (grid-sum (pond-grazers p)) 1000))

(define (record-by measure days)
  (fold (lambda (p best)
          (let ((value (measure p)))
            (if (> value (car best)) (cons value (pond-day p)) best)))
        (cons -1 0)
        days))

(define (blooms covers)
  (let loop ((covers covers) (blooming? #f) (n 0) (days 0))
    (match covers
      (() (values n days))
      ((c . rest)
       (let ((now? (>= c 40)))
         (loop rest now?
               (if (and now? (not blooming?)) (+ n 1) n)
               (if now? (+ days 1) days)))))))

(define (add-to-month p totals)
  (let ((month (quotient (* 12 (modulo (pond-day p) 365)) 365)))
    (map (lambda (m total)
           (if (= m month) (cons (+ (car total) (cover p)) (+ (cdr total) 1)) total))
         (iota 12) totals)))

(define (monthly-cover days)
  (map (lambda (total) (quotient (car total) (max 1 (cdr total))))
       (fold add-to-month (make-list 12 (cons 0 0)) days)))

;;; The report

(define (println . items) (for-each display items) (newline))

(define months '("Jan" "Feb" "Mar" "Apr" "May" "Jun" "Jul" "Aug" "Sep" "Oct" "Nov" "Dec"))

(define (print-chart days)
  (println "mean cover by month:")
  (for-each (lambda (name percent) (println "  " name " " (make-string percent #\#) " " percent "%"))
            months (monthly-cover days)))

(define (print-records days)
  (let ((greenest (record-by cover days)) (fullest (record-by herd days)))
    (println "greenest: " (car greenest) "% on day " (cdr greenest))
    (println "most grazers: " (car fullest) " on day " (cdr fullest)))
  (let-values (((n lasting) (blooms (map cover days))))
    (println n " blooms, over " lasting " days")))

(define (shade amount most) (string-ref " .:-=+*#%@" (quotient (* 9 amount) (max 1 most))))

(define (picture grid y)
  (let ((most (fold max 0 (vector->list grid))))
    (list->string (map (lambda (x) (shade (at grid x y) most)) (iota width)))))

(define (print-pond p)
  (println "day " (pond-day p) ", algae and grazers:")
  (for-each (lambda (y)
              (println "  |" (picture (pond-algae p) y) "|  |" (picture (pond-grazers p) y) "|"))
            (iota height))
  (println "eaten so far: " (quotient (pond-eaten p) 1000)))

(define (main)
  (let ((days (history first-day (size))))
    (print-records days)
    (print-chart days)
    (print-pond (last days))))
