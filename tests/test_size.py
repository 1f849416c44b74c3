"""How much C a program becomes."""

import harness

TWO = "(+ 2 (length (arguments)))"  # which the compiler cannot know


def ring(count, ending="(f0 (iota (+ k 100)) 0)"):
    """One procedure with that many local values, and local procedures that call each other."""
    parts = "".join(
        f"""(define c{i} (* p {i}))
            (define (f{i} xs a) (if (null? xs) a (f{(i + 1) % count} (cdr xs) (+ c{i} a))))\n"""
        for i in range(count)
    )
    return f"(define k (length (arguments))) (define (run p) {parts} {ending}) (run (+ k 2))"


def chain(count):
    """Each value needs the procedure before it, so no one record could hold them all."""
    parts = "".join(
        f"(define c{i} (+ p (f{i - 1} 0))) (define (f{i} n) (if (= n 0) c{i} (f{i - 1} (- n 1))))"
        for i in range(1, count)
    )
    return f"(define (run p) (define (f0 n) 0) {parts} (f{count - 1} 3)) (run {TWO})"


class Size(harness.Case):
    def bytes_of_c(self, text, *flags):
        self.write("program.scm", text)
        return len(self.succeed(harness.ANFC, *flags, "--emit-c", "program.scm", "-o", "-").out)


class LocalProcedures(Size):
    def test_the_c_grows_in_proportion(self):
        for make in (ring, chain):
            for level in ("-O0", "-O2"):
                sizes = [self.bytes_of_c(make(count), level) for count in (100, 200, 400)]
                # The second step is twice the first on a line, and four times on a parabola.
                self.assertLess(sizes[2] - sizes[1], 2.7 * (sizes[1] - sizes[0]), (make, level))

    def test_a_ring_gives_its_answer(self):
        expected = f"{2 * sum(i % 70 for i in range(100))}\n"
        self.assertEqual(self.succeed(self.build(ring(70), "--verify")).out, expected)
        for flags in ((), ("--eager",)):
            self.assertEqual(self.evaluate(ring(70), *flags).out, expected)

    def test_a_chain_gives_its_answer(self):
        for flags in ((), ("-O2",), ("--eager",)):
            self.assertEqual(self.evaluate(chain(100), *flags).out, "192\n")

    def test_a_value_of_the_group_may_need_its_procedures(self):
        text = ring(70, "(define (total) (f0 (iota 3) late)) (define early (total))"
                        "(define late (f1 (iota 2) 0)) early")
        self.assertEqual(self.evaluate(text).out, "12\n")

    def test_a_field_that_no_procedure_will_read_again_is_dropped(self):
        names = [f"c{i}" for i in range(40)]
        values = "".join(f"(define {name} (+ k 1))" for name in names)
        text = f"""
            (define (run k) {values}
              (define xs (iota (+ k 3000000)))
              (define (walk xs n) (if (null? xs) (+ n {" ".join(names)}) (walk (cdr xs) (+ n 1))))
              (define (start n) (if (< n 0) (start 0) (walk xs n)))
              (start k))
            (run (length (arguments)))"""
        result = self.succeed(self.build(text, "-fno-fuse"), "+RTS", "--max-heap=8m")
        self.assertEqual(result.out, "3000040\n")


def tallies(count):
    """Each updates a dictionary of its own, and prints its size."""
    return "(define k (length (arguments)))\n" + "".join(
        f"(dict-count (fold (lambda (x d) (dict-set d x {i})) (make-dict) (iota (+ k {i}))))\n"
        for i in range(count)
    )


class Sharing(Size):
    def test_copies_that_turn_out_alike_are_written_once(self):
        shared = self.bytes_of_c(tallies(20))
        self.assertLess(shared, 0.7 * self.bytes_of_c(tallies(20), "-fno-share"))
        expected = "".join(f"{i}\n" for i in range(4))
        self.assertEqual(self.succeed(self.build(tallies(4), "--verify")).out, expected)

    def test_an_error_in_shared_code_is_the_users(self):
        text = """(define k (length (arguments)))
(define (data n) (if (< n 0) 5 (cons n (if (= n 0) '() (data (- n 2))))))
(define (f n) (if (> n 99) (f (- n 1)) (length (data n))))
(define (g n) (if (> n 99) (g (- n 1)) (length (data n))))
(list (f (* k 2)) (g (* k 3)))"""
        for flags in (["-O1"], ["-O2", "-fno-fuse"]):
            unshared = self.bytes_of_c(text, *flags, "-fno-share")
            self.assertLess(self.bytes_of_c(text, *flags), unshared)
            result = self.execute(self.build(text, *flags), "one")
            self.assertIn("program.scm:4:40: error: length: expected a list, got 5", result.err)
            result = self.execute(self.build(text.replace("(* k 2)", "k"), *flags), "one")
            self.assertIn("program.scm:3:40: error: length: expected a list, got 5", result.err)

    def test_no_mention_is_one_too_many_to_be_located(self):
        text = "(define k (length (arguments)))\n" + "(sort (iota k) <)\n" * 60 + "(sort k <)"
        self.write("program.scm", text)
        result = self.anfc("-O1", "--run", "program.scm")
        self.assertIn("program.scm:62:1: error: sort:", result.err)


class ColdCode(Size):
    def test_a_loop_that_only_makes_an_error_is_compact(self):
        def is_compact(ending):
            self.write("program.scm", f"(define k {TWO}) (if (= k 2) 0 {ending})")
            c = self.succeed(harness.ANFC, "-fno-fuse", "--emit-c", "program.scm", "-o", "-").out
            return "ANF_RESERVE" in c.split("\nANF_CODE(append_reverse")[1].split("\n}")[0]

        self.assertTrue(is_compact("(raise (reverse (iota k)))"))
        self.assertFalse(is_compact("(reverse (iota k))"))


# The copies for the first two are alike. That for the third must keep the elements.
HASKELL_COPIES = """\
main :: IO ()
main = do
  count <- readLn :: IO Int
  let rows n = [[n .. n + i] | i <- [1 .. count]]
      {-# NOINLINE rows #-}
  print (length (reverse (rows 1 ++ rows 2)))
  print (length (reverse (rows 3 ++ rows 4)))
  print (sum (map sum (reverse (rows 5 ++ rows 6))))
"""


class Haskell(harness.Case):
    def setUp(self):
        harness.need_haskell()

    def functions(self, text, *flags):
        self.write("Main.hs", text)
        c = self.succeed(harness.ANFC, *flags, "--emit-c", "Main.hs", "-o", "-").out
        return c.count("\nANF_CODE(") + c.count("\nANF_ENTRY(")

    def test_only_copies_with_the_same_demands_are_written_once(self):
        unshared = self.functions(HASKELL_COPIES, "-fno-share")
        self.assertLess(self.functions(HASKELL_COPIES), unshared)
        built = self.build(HASKELL_COPIES, "--verify", name="Main.hs")
        result = self.succeed(built, "+RTS", "--collect-every=1", stdin="20\n")
        total = sum(sum(range(n, n + i + 1)) for n in (5, 6) for i in range(1, 21))
        self.assertEqual(result.out, f"40\n40\n{total}\n")

    def test_messages_share_the_librarys_code(self):
        def program(count):
            cases = "".join(f'f {i} s = error (reverse s ++ s ++ "{i}")\n' for i in range(count))
            return f"{cases}f _ _ = ()\nmain = getLine >>= \\s -> print (f (length s) s)\n"

        one, many = (self.functions(program(count), "-fno-share") for count in (1, 21))
        self.assertLessEqual(many - one, 20 * 4)  # only the thunks of each message


class Levels(Size):
    def test_the_quick_level_writes_less(self):
        text = (harness.SOURCE / "samples/lambda.scm").read_text()
        self.assertLess(self.bytes_of_c(text, "-O1"), 0.8 * self.bytes_of_c(text))

    def test_code_that_runs_once_is_compact(self):
        self.write("program.scm", "(define (f xs) (if (null? xs) 0 (f (cdr xs)))) (f (arguments))")
        c = self.succeed(harness.ANFC, "-O0", "--emit-c", "program.scm", "-o", "-").out
        main, loop = (c.split(f"\nANF_CODE({name}")[1].split("\n}")[0] for name in ("top", "f_"))
        self.assertEqual(("ANF_RESERVE" in main, "ANF_RESERVE" in loop), (True, False))
        self.assertEqual(("ANF_HEAP_LACKS" in main, "ANF_HEAP_LACKS" in loop), (False, True))
