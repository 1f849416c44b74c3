; Simulates a walk-in clinic, one event at a time: patients arrive, queue by urgency, and are seen by
; whichever doctor is free. The calendar is a leftist heap, and each queue is a pair of lists.
; test-rts: --max-heap=24m
; test-size: 300
(define (size) 200000)

;;; Heaps

(define-record-type heap (make-heap rank time event left right) heap?
  (rank heap-rank) (time heap-time) (event heap-event) (left heap-left) (right heap-right))

(define (rank h) (if (null? h) 0 (heap-rank h)))

(define (join time event a b)
  (if (>= (rank a) (rank b))
      (make-heap (+ (rank b) 1) time event a b)
      (make-heap (+ (rank a) 1) time event b a)))

(define (meld a b)
  (cond ((null? a) b)
        ((null? b) a)
        ((<= (heap-time a) (heap-time b))
         (join (heap-time a) (heap-event a) (heap-left a) (meld (heap-right a) b)))
        (else (join (heap-time b) (heap-event b) (heap-left b) (meld a (heap-right b))))))

(define (schedule h time event) (meld h (make-heap 1 time event '() '())))
(define (without-first h) (meld (heap-left h) (heap-right h)))

;;; Queues

(define empty-queue (cons '() '()))
(define (queue-empty? q) (null? (car q)))
(define (queue-length q) (+ (length (car q)) (length (cdr q))))
(define (queue front back) (if (null? front) (cons (reverse back) '()) (cons front back)))
(define (enqueue q x) (queue (car q) (cons x (cdr q))))
(define (queue-first q) (if (queue-empty? q) (error "nobody is waiting") (caar q)))
(define (dequeue q) (queue (cdar q) (cdr q)))

;;; Statistics

(define-record-type tally (make-tally count sum squares most) tally?
  (count tally-count) (sum tally-sum) (squares tally-squares) (most tally-most))

(define no-tally (make-tally 0 0 0 0))

(define (observe t x)
  (make-tally (+ (tally-count t) 1) (+ (tally-sum t) x)
              (+ (tally-squares t) (* x x)) (max (tally-most t) x)))

(define (tally-mean t) (/ (inexact (tally-sum t)) (max 1 (tally-count t))))

(define (tally-deviation t)
  (sqrt (- (/ (inexact (tally-squares t)) (max 1 (tally-count t))) (square (tally-mean t)))))

(define (bump alist key amount)
  (cond ((null? alist) (list (cons key amount)))
        ((equal? (caar alist) key) (cons (cons key (+ (cdar alist) amount)) (cdr alist)))
        (else (cons (car alist) (bump (cdr alist) key amount)))))

;;; The clinic

(define-record-type patient (make-patient number arrived urgent? needs) patient?
  (number patient-number) (arrived patient-arrived) (urgent? urgent?) (needs patient-needs))

(define-record-type books (make-books urgent routine crowd minutes turned-away diary) books?
  (urgent books-urgent) (routine books-routine) (crowd books-crowd)
  (minutes books-minutes) (turned-away books-turned-away) (diary books-diary))

(define-record-type clinic (make-clinic now calendar seed idle urgent routine books) clinic?
  (now clinic-now) (calendar clinic-calendar) (seed clinic-seed) (idle clinic-idle)
  (urgent clinic-urgent) (routine clinic-routine) (books clinic-books))

(define seats 12)

(define (next-seed s) (modulo (* s 16807) 2147483647))

(define (note-visit b doctor p now)
  (match b
    (($ books urgent routine crowd minutes turned-away diary)
     (let ((wait (- now (patient-arrived p))))
       (make-books (if (urgent? p) (observe urgent wait) urgent)
                   (if (urgent? p) routine (observe routine wait))
                   crowd
                   (bump minutes doctor (patient-needs p))
                   turned-away
                   (cons (list now doctor (patient-number p)) diary))))))

(define (note-arrival b waiting admitted?)
  (match b
    (($ books urgent routine crowd minutes turned-away diary)
     (make-books urgent routine (observe crowd waiting) minutes
                 (if admitted? turned-away (+ turned-away 1)) diary))))

(define (assign c)
  (match c
    (($ clinic now calendar seed idle urgent routine books)
     (if (or (null? idle) (and (queue-empty? urgent) (queue-empty? routine)))
         c
         (let* ((urgent-first? (not (queue-empty? urgent)))
                (p (queue-first (if urgent-first? urgent routine)))
                (doctor (car idle)))
           (assign (make-clinic now
                                (schedule calendar (+ now (patient-needs p)) (list 'done doctor))
                                seed (cdr idle)
                                (if urgent-first? (dequeue urgent) urgent)
                                (if urgent-first? routine (dequeue routine))
                                (note-visit books doctor p now))))))))

(define (arrive c number)
  (match c
    (($ clinic now calendar seed idle urgent routine books)
     (let* ((a (next-seed seed)) (b (next-seed a)) (d (next-seed b))
            (p (make-patient number now (= 0 (modulo a 7)) (+ 4 (modulo b 25))))
            (waiting (+ (queue-length urgent) (queue-length routine)))
            (admitted? (or (urgent? p) (< waiting seats))))
       (make-clinic now
                    (if (< number (size))
                        (schedule calendar (+ now (modulo d 12)) (list 'arrive (+ number 1)))
                        calendar)
                    d idle
                    (if (urgent? p) (enqueue urgent p) urgent)
                    (if (and admitted? (not (urgent? p))) (enqueue routine p) routine)
                    (note-arrival books waiting admitted?))))))

(define (release c doctor)
  (match c
    (($ clinic now calendar seed idle urgent routine books)
     (make-clinic now calendar seed (append idle (list doctor)) urgent routine books))))

(define (run c)
  (match c
    (($ clinic _ () _ _ _ _ _) c)
    (($ clinic now calendar seed idle urgent routine books)
     (let ((later (make-clinic (heap-time calendar) (without-first calendar)
                               seed idle urgent routine books)))
       (if (< (heap-time calendar) now)
           (error "time ran backwards" now)
           (run (assign (match (heap-event calendar)
                          (('arrive number) (arrive later number))
                          (('done doctor) (release later doctor))))))))))

;;; The report

(define (println . items) (for-each display items) (newline))
(define (rounded x) (/ (round (* x 100)) 100))

(define (print-tally name t)
  (println name ": " (tally-count t) " times, mean " (rounded (tally-mean t))
           ", deviation " (rounded (tally-deviation t)) ", most " (tally-most t)))

(define (main)
  (let* ((books (make-books no-tally no-tally no-tally '() 0 '()))
         (end (run (make-clinic 0 (schedule '() 0 '(arrive 1)) 4242 '(Imre Joy Kwame)
                                empty-queue empty-queue books)))
         (b (clinic-books end)))
    (println "closed after " (clinic-now end) " minutes")
    (print-tally "urgent waits" (books-urgent b))
    (print-tally "routine waits" (books-routine b))
    (print-tally "people found waiting" (books-crowd b))
    (println (books-turned-away b) " turned away")
    (for-each (lambda (row)
                (println (car row) " was busy " (quotient (* 100 (cdr row)) (clinic-now end)) "%"))
              (books-minutes b))
    (for-each (lambda (visit)
                (match visit
                  ((time doctor number) (println "  " time ": " doctor " saw patient " number))))
              (reverse (take (books-diary b) 4)))))
