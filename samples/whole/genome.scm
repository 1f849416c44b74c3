; Surveys a chromosome that is too long to hold: composition, repeats, motifs and genes. The bases
; come as a chain of records, not as a list.
; test-rts: --max-heap=24m
; test-size: 2000
(define (size) 1500000)

;;; Strands

(define-record-type strand (link base rest) strand? (base base) (rest onward))

(define (strand-fold f acc s)
  (if (strand? s) (strand-fold f (f (base s) acc) (onward s)) acc))

(define (strand-map f s)
  (if (strand? s) (link (f (base s)) (strand-map f (onward s))) 'end))

(define (strand-drop s k)
  (if (and (> k 0) (strand? s)) (strand-drop (onward s) (- k 1)) s))

(define (strand-take s k)
  (if (and (> k 0) (strand? s)) (cons (base s) (strand-take (onward s) (- k 1))) '()))

(define (strand-length s) (strand-fold (lambda (b n) (+ n 1)) 0 s))

(define (strand-count wanted? s)
  (strand-fold (lambda (b n) (if (wanted? b) (+ n 1) n)) 0 s))

;;; The chromosome

(define (next-seed s) (modulo (+ (* s 1103515245) 12345) 2147483648))

;; Every other stretch of 50,000 bases is rich in G and C.
(define (pick-base position roll)
  (let ((strong (if (even? (quotient position 50000)) 40 56)))
    (cond ((< roll (quotient strong 2)) #\G)
          ((< roll strong) #\C)
          ((even? roll) #\A)
          (else #\T))))

(define (chromosome position seed)
  (if (= position (size))
      'end
      (link (pick-base position (modulo (quotient seed 4096) 100))
            (chromosome (+ position 1) (next-seed seed)))))

(define (complement b)
  (case b
    ((#\A) #\T)
    ((#\T) #\A)
    ((#\C) #\G)
    ((#\G) #\C)
    (else (error "not a base" b))))

;;; Composition

(define (strong? b) (or (char=? b #\G) (char=? b #\C)))

(define (percent part whole) (/ (round (/ (* 1000.0 part) whole)) 10))

(define (gc-content s) (percent (strand-count strong? s) (strand-length s)))

(define (windows width s)
  (if (strand? s)
      (cons (strand-take s width) (windows width (strand-drop s width)))
      '()))

(define (extremes xs)
  (fold (lambda (x range) (cons (min x (car range)) (max x (cdr range))))
        (cons (car xs) (car xs))
        xs))

;; Where the running excess of G over C is least, as it is near an origin of replication.
(define (least-skew s)
  (let loop ((s s) (position 0) (skew 0) (least 0) (where 0))
    (if (strand? s)
        (let ((next (+ skew (case (base s) ((#\G) 1) ((#\C) -1) (else 0)))))
          (loop (onward s) (+ position 1) next
                (min least next)
                (if (< next least) position where)))
        (list least where))))

;;; Repeats and motifs

(define (runs s)
  (if (strand? s)
      (let loop ((rest (onward s)) (n 1))
        (if (and (strand? rest) (char=? (base rest) (base s)))
            (loop (onward rest) (+ n 1))
            (cons (cons (base s) n) (runs rest))))
      '()))

(define (longest size-of xs)
  (reduce (lambda (x best) (if (> (size-of x) (size-of best)) x best)) #f xs))

(define (starts-with? s letters)
  (or (null? letters)
      (and (strand? s) (char=? (base s) (car letters)) (starts-with? (onward s) (cdr letters)))))

(define (sites motif s)
  (let ((letters (string->list motif)))
    (let loop ((s s) (position 0))
      (cond ((not (strand? s)) '())
            ((starts-with? s letters) (cons position (loop (onward s) (+ position 1))))
            (else (loop (onward s) (+ position 1)))))))

;;; Genes

(define (codons s)
  (match (strand-take s 3)
    ((a b c) (cons (string a b c) (codons (strand-drop s 3))))
    (_ '())))

(define (stop? codon) (member codon '("TAA" "TAG" "TGA")))

;; The lengths, in codons, from each start to the next stop.
(define (genes cs)
  (let ((from-start (drop-while (lambda (c) (not (string=? c "ATG"))) cs)))
    (if (null? from-start)
        '()
        (let-values (((body rest) (span (lambda (c) (not (stop? c))) from-start)))
          (cons (length body) (genes rest))))))

(define (commonest k xs)
  (let ((counts (fold (lambda (x counts) (dict-update counts x add1 0)) (make-dict) xs)))
    (take-at-most (sort (dict->list counts) (lambda (a b) (> (cdr a) (cdr b)))) k)))

;;; The report

(define (println . items) (for-each display items) (newline))

(define (print-composition s)
  (println "length " (strand-length s) ", of which G or C " (gc-content s) "%")
  (match (extremes (map (lambda (w) (count strong? w)) (windows 500 s)))
    ((least . most) (println "G or C in 500 bases: from " least " to " most)))
  (println "least skew, and where: " (least-skew s)))

(define (print-motif name motif s)
  (let ((found (sites motif s)))
    (if (null? found)
        (println name " does not cut")
        (println name " cuts " (length found) " times, first at " (take-at-most found 3)
                 " and last at " (last found)))))

(define (print-frame s offset)
  (let ((lengths (genes (codons (strand-drop s offset)))))
    (println "frame " offset ": " (length lengths) " genes, the longest of "
             (fold max 0 lengths) " codons")))

(define (main)
  (let ((s (chromosome 0 53)))
    (println "begins " (list->string (strand-take s 30)))
    (println "paired " (list->string (strand-take (strand-map complement s) 30)))
    (print-composition s)
    (let ((run (longest cdr (runs s))))
      (println "longest run: " (cdr run) " of " (car run)))
    (print-motif "EcoRI" "GAATTC" s)
    (print-motif "NotI" "GCGGCCGC" s)
    (do ((offset 0 (+ offset 1))) ((= offset 3))
      (print-frame s offset))
    (println "commonest codons: " (commonest 3 (codons s)))))
