; A compiler and a stack machine with strict statistics. Nothing reads the trace.
; test-rts: --max-heap=16m
(define (size) 500)

;;; ---- The guest program

(define (guest n)
  `((fun collatz (n)
      (set steps 0)
      (while (> n 1)
        (if (= (% n 2) 0) (set n (/ n 2)) (set n (+ (* 3 n) 1)))
        (set steps (+ steps 1)))
      (return steps))
    (fun gcd (a b)
      (if (= b 0) (return a) (return (call gcd b (% a b)))))
    (fun main ()
      (set i 1) (set best 0) (set sum 0)
      (while (< i ,n)
        (set c (call collatz i))
        (set sum (+ sum (call gcd c i)))
        (if (> c best) (block (set best c) (print i) (print c)) (block))
        (set i (+ i 1)))
      (return sum))))

;;; ---- The compiler. Each part takes the next free label and gives (values code next).

(define binary-ops
  `((+ . ,+) (- . ,-) (* . ,*) (/ . ,quotient) (% . ,remainder) (< . ,<) (> . ,>) (= . ,=)))

(define (compile-expr e)
  (match e
    ((? number?) `((push ,e)))
    ((? symbol?) `((load ,e)))
    (('call f . args) `(,@(append-map compile-expr args) (call ,f)))
    ((op a b)
     (match (assq op binary-ops)
       (#f (error "unknown operator" op))
       ((_ . f) `(,@(compile-expr a) ,@(compile-expr b) (binop ,f)))))))

(define (compile-stmt s next)
  (match s
    (('set x e) (values `(,@(compile-expr e) (store ,x)) next))
    (('print e) (values `(,@(compile-expr e) (print)) next))
    (('return e) (values `(,@(compile-expr e) (ret)) next))
    (('block . body) (compile-block body next))
    (('if test yes no)
     (let*-values (((other done) (values next (+ next 1)))
                   ((yes-code next) (compile-stmt yes (+ next 2)))
                   ((no-code next) (compile-stmt no next)))
       (values `(,@(compile-expr test) (jump-unless ,other)
                 ,@yes-code (jump ,done)
                 (label ,other) ,@no-code (label ,done))
               next)))
    (('while test . body)
     (let*-values (((top done) (values next (+ next 1)))
                   ((code next) (compile-block body (+ next 2))))
       (values `((label ,top) ,@(compile-expr test) (jump-unless ,done)
                 ,@code (jump ,top) (label ,done))
               next)))
    (('fun name params . body)
     (let-values (((code next) (compile-block body next)))
       (values `((label ,name) ,@(map (lambda (p) `(store ,p)) (reverse params)) ,@code) next)))))

(define (compile-block stmts next)
  (if (null? stmts)
      (values '() next)
      (let*-values (((first next) (compile-stmt (car stmts) next))
                    ((rest next) (compile-block (cdr stmts) next)))
        (values (append first rest) next))))

(define (label? instr) (eq? (car instr) 'label))

(define (label-addresses code)
  (let loop ((code code) (at 0) (table (make-dict)))
    (match code
      (() table)
      ((('label l) . more) (loop more at (dict-set table l at)))
      ((_ . more) (loop more (+ at 1) table)))))

(define (assemble program)
  (let-values (((body _) (compile-block program 0)))
    (let* ((code `((call main) (halt) ,@body))
           (table (label-addresses code)))
      (list->vector
       (map (lambda (instr)
              (match instr
                (((and op (or 'jump 'jump-unless)) l) (list op (dict-ref table l)))
                (('call f) (list 'call f (dict-ref table f)))
                (_ instr)))
            (remove label? code))))))

;;; ---- The machine

(define-record-type frame (make-frame return env) frame? (return frame-return) (env frame-env))

(define-record-type stats (make-stats steps by-op by-pc calls max-stack max-depth) stats?
  (steps stats-steps) (by-op stats-by-op) (by-pc stats-by-pc) (calls stats-calls)
  (max-stack stats-max-stack) (max-depth stats-max-depth))

(define-record-type step (make-step pc instr stack env) step?
  (pc step-pc) (instr step-instr) (stack step-stack) (env step-env))

(define-record-type machine (make-machine pc stack env frames output trace stats) machine?
  (pc machine-pc) (stack machine-stack) (env machine-env) (frames machine-frames)
  (output machine-output) (trace machine-trace) (stats machine-stats))

(define (bump dict key) (dict-update dict key add1 0))

(define (record-stats st pc instr stack frames)
  (match st
    (($ stats steps by-op by-pc calls max-stack max-depth)
     (make-stats (+ steps 1)
                 (bump by-op (car instr))
                 (bump by-pc pc)
                 (match instr (('call f _) (bump calls f)) (_ calls))
                 (max max-stack (length stack))
                 (max max-depth (length frames))))))

(define (execute code m)
  (match m
    (($ machine pc stack env frames output trace stats)
     (let ((instr (vector-ref code pc)))
       (define (next pc2 stack2 env2 frames2 output2)
         (make-machine pc2 stack2 env2 frames2 output2
                       (cons (make-step pc instr stack env) trace)
                       (record-stats stats pc instr stack frames)))
       (define (continue stack2) (next (+ pc 1) stack2 env frames output))
       (match (cons instr stack)
         ((('push n) . _) (continue (cons n stack)))
         ((('load x) . _) (continue (cons (dict-ref env x) stack)))
         ((('store x) v . rest) (next (+ pc 1) rest (dict-set env x v) frames output))
         ((('binop f) b a . rest) (continue (cons (f a b) rest)))
         ((('jump to) . _) (next to stack env frames output))
         ((('jump-unless to) v . rest) (next (if v (+ pc 1) to) rest env frames output))
         ((('call _ to) . _) (next to stack (make-dict) (cons (make-frame (+ pc 1) env) frames) output))
         ((('ret) . _)
          (match frames
            ((($ frame to saved) . outer) (next to stack saved outer output))))
         ((('print) v . rest) (next (+ pc 1) rest env frames (cons v output)))
         (_ (error "machine is stuck" pc instr)))))))

(define (halted? code m) (eq? (car (vector-ref code (machine-pc m))) 'halt))

(define (run code)
  (let loop ((m (make-machine 0 '() (make-dict) '() '() '()
                              (make-stats 0 (make-dict) (make-dict) (make-dict) 0 0))))
    (if (halted? code m) m (deep-seq (list (stats-steps (machine-stats m)) (stats-calls (machine-stats m)) (stats-max-depth (machine-stats m)) (machine-stack m) (machine-env m) (length (machine-frames m)) (machine-output m)) (loop (execute code m))))))

;;; ---- The report

(define (println . xs) (display-each xs) (newline))

(define (print-step s)
  (println "  pc " (step-pc s) " " (car (step-instr s)) " stack " (step-stack s)))

(define (main)
  (let* ((final (run (assemble (guest (size)))))
         (st (machine-stats final)))
    (println "result: " (car (machine-stack final)))
    (println "output: " (reverse (machine-output final)))
    (println "steps: " (stats-steps st))
    (println "calls: " (dict->list (stats-calls st)))
    (println "deepest call: " (stats-max-depth st))
    (println "last steps:")
    (newline)))
