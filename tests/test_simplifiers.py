"""The simplifiers' switches and counters, and the thunks that they must leave alone."""

import harness

NUMBERS = """
(define (upto a b) (if (> a b) '() (cons a (upto (+ a 1) b))))
(define (never? x) (> (length (arguments)) x))
"""

EACH_KIND = NUMBERS + """
(define (tally k t)
  (cond ((null? t) (list (cons k 1)))
        ((= k (caar t)) (cons (cons k (+ (cdar t) 1)) (cdr t)))
        (else (cons (car t) (tally k (cdr t))))))
(define (sum acc xs) (if (null? xs) (list acc) (sum (+ acc (car xs)) (cdr xs))))
(define (split xs)
  (if (null? xs)
      (cons '() 'end)
      (let ((r (split (cdr xs)))) (cons (cons (car xs) (car r)) (cdr r)))))
(define (loop i t) (if (= i 0) t (loop (- i 1) (tally (modulo i 3) t))))
(define n 1000000)
(case (string->symbol (car (arguments)))
  ((cheap) (sum 0 (upto 1 n)))
  ((selectors) (let ((r (split (upto 1 n)))) (list (length (car r)) (cdr r))))
  ((stepping) (let ((xs (upto 1 n))) (list (fold + 0 xs) (length xs))))
  ((chains) (loop n '()))
  (else (let ((xs (cached (upto 1 n))))
          (let ((k (length xs))) (seq k (count (lambda (x) (< x k)) xs))))))
"""

# Each of these thunks is live, is never forced, and holds a list that is being evaluated.
TRAPS = NUMBERS + """
(define (size xs n) (if (null? xs) n (size (cdr xs) (+ n 1))))
(define (spin xs n) (if (= (car xs) 0) n (spin xs (+ n 1))))
(define (from n) (cons n (from (+ n 1))))
(define (knot self n) (cons n (self self (+ n 1))))
(define ring (append (upto 1 100) ring))
(define (waiting xs total)
  (list (size ring 0) (spin xs 0) (size (from (car xs)) 0) (knot knot 0)
        (quotient (car xs) 0) (car (car xs)) (raise (size xs 0)) (+ total 1)
        (string-length (car (input-lines)))))
(define (run xs)
  (letrec ((traps (waiting xs total))
           (total (seq (length traps) (seq (list-ref ring 150) (fold + 0 xs)))))
    (if (never? total) traps total)))
(run (upto 1 200000))
(input-lines)
"""

# Each generation leaves many consumers waiting on rows of sixty cells, and nothing leaks.
LIFE = """
(define (left xs) (append (cdr xs) (list (car xs))))
(define (right xs) (cons (last xs) (drop-right xs 1)))
(define (fate a b c cell) (let ((n (+ a b c))) (if (or (= n 3) (= n 4 (* 4 cell))) 1 0)))
(define (step grid)
  (let ((sums (map (lambda (row) (map + (left row) row (right row))) grid)))
    (map (lambda (a b c row) (map fate a b c row)) (left sums) sums (right sums) grid)))
(define (seed i j) (if (< (remainder (+ (* i i 7) (* j j 13) (* i j)) 11) 4) 1 0))
(define start (map (lambda (i) (map (lambda (j) (seed i j)) (iota 60))) (iota 60)))
(define (population grid) (fold + 0 (map (lambda (row) (fold + 0 row)) grid)))
(fold + 0 (map population (take (iterate step start) 400)))
"""


class Switches(harness.Case):
    def test_each_kind_of_leak_needs_its_simplifier(self):
        program = self.build(EACH_KIND, "-O0")
        for name in ("cheap", "selectors", "stepping", "chains", "cached"):
            with self.subTest(name):
                stats = self.folder / "stats.json"
                on = self.execute(program, name, "+RTS", "--max-heap=12m", f"--stats={stats}")
                self.assertEqual(on.code, 0, on.err)
                self.assertRegex(stats.read_text(), f'"simplifier_{name}": [1-9]')
                others = ["--no-simplifier=chains"] if name in ("cheap", "selectors") else []
                off = self.execute(program, name, "+RTS", "--max-heap=12m",
                                   f"--no-simplifier={name}", *others)
                self.assertEqual(off.code, 3)


class Traps(harness.Case):
    def test_no_simplifier_loops_raises_or_reads(self):
        for level in ("-O0", "-O2"):
            with self.subTest(level):
                program = self.build(TRAPS, level, "--verify")
                result = self.execute(program, "+RTS", "--max-heap=64m", stdin="a\nb\n")
                self.assertEqual((result.code, result.out), (0, '20000100000\n("a" "b")\n'))

    def test_a_chain_of_millions_takes_no_stack(self):
        source = ("(define (sum acc n) (if (= n 0) (list acc) (sum (+ acc n) (- n 1))))\n"
                  "(define (spin n) (if (= n 0) 0 (spin (- n (car (list 1))))))\n"
                  "(define (finish r) (seq r (seq (spin 20000000) (car r))))\n"
                  "(finish (sum 0 2000000))\n")
        program = self.build(source, "-O0", "--collector=semispace")
        stats = self.statistics(program, "--heap=150m", "--max-stack=64k")
        self.assertGreater(stats["simplifier_cheap"], 0)

    def test_a_log_that_is_cut_is_not_run_link_by_link(self):
        source = ("(define (cut n xs) (if (or (= n 0) (null? xs)) '()"
                  " (cons (car xs) (cut (- n 1) (cdr xs)))))\n"
                  "(define most (+ 1000 (length (arguments))))\n"
                  "(define (log i xs) (if (= i 0) xs (log (- i 1) (cut most (cons i xs)))))\n"
                  "(define (insert k t) (cond ((null? t) (list k '() '()))\n"
                  "  ((< k (car t)) (list (car t) (insert k (cadr t)) (caddr t)))\n"
                  "  (else (list (car t) (cadr t) (insert k (caddr t))))))\n"
                  "(define (fill i t) (if (= i 0) t"
                  " (fill (- i 1) (insert (modulo (* i i 7919) 1000003) t))))\n"
                  "(define (count t) (if (null? t) 0 (+ 1 (count (cadr t)) (count (caddr t)))))\n"
                  "(list (length (log 300000 '())) (count (fill 300000 '())))\n")
        program = self.build(source, "--collector=semispace")
        on, off = (self.statistics(program, f"--simplify={mode}") for mode in ("on", "off"))
        # Running every link in full would allocate 12 GB.
        self.assertLess(on["allocated_bytes"], off["allocated_bytes"] + 500_000_000)
        self.assertLess(on["peak_live_bytes"], 1.3 * off["peak_live_bytes"])

    def test_short_lists_are_not_stepped_in_every_collection(self):
        stats = self.statistics(self.build(LIFE))
        self.assertLess(stats["simplifier_stepping"], 200_000)
