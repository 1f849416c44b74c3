"""Expressions that test_prelude.py evaluates here and in Chez Scheme, and their arguments.

A case is `parameters: expression`, with `== expression` after it where Chez has no such procedure
or spells it differently. A parameter's name says how it is generated.
"""

import random
import struct
from typing import Callable

Generator = Callable[[random.Random], str]

LETTERS = "abAB z,09\t\nßéÉÿµİıſΣσςǅ٣中\u00a0\u2003\u0301ﬁ😀𐐀"
NUMERALS = (
    "12 -0 +7 1. .5 -.5e1 1e3 1E-2 1e + - . e1 1.2.3 #xff #b-101 #o17 #d10 #e1e3 #i5 #x#i10 #e#x10 "
    "#x#x1 # 6/3 #i1/4 1/ /2 +inf.0 -inf.0 +nan.0 inf.0 0x10 1_0 abc 4611686018427387903 "
    "-4611686018427387904 1e400 0.1e-400 123456789012345678901234567890.0"
).split()


def integer(low: int, high: int) -> Generator:
    return lambda r: str(r.randint(low, high))


def several(item: Generator, least: int = 0, most: int = 7, opening: str = "(") -> Generator:
    return lambda r: opening + " ".join(item(r) for _ in range(r.randint(least, most))) + ")"


def one_of(*generators: Generator) -> Generator:
    return lambda r: r.choice(generators)(r)


def among(*texts: str) -> Generator:
    return lambda r: r.choice(texts)


def text(letters: str, most: int) -> Generator:
    return lambda r: '"%s"' % "".join(
        f"\\x{ord(r.choice(letters)):x};" for _ in range(r.randint(0, most))
    )


def any_float(r: random.Random) -> str:
    """Of any size, and often a power of two, where the floats' spacing changes."""
    fraction = r.choice((0, r.getrandbits(52), r.getrandbits(8) << 44))
    return repr(struct.unpack("d", struct.pack("Q", r.randint(0, 2046) << 52 | fraction))[0])


def tree(depth: int) -> Generator:
    if depth == 0:
        return integer(-3, 6)
    return lambda r: f"({tree(depth - 1)(r)} . {tree(depth - 1)(r)})"


def datum(r: random.Random) -> str:
    inner = one_of(atom, several(atom, 0, 2))
    return one_of(atom, atom, several(inner, 0, 2), several(inner, 0, 2, "#("), tree(1))(r)


small = integer(-3, 6)
real = one_of(
    lambda r: repr(r.randint(-12, 12) / 4), lambda r: repr(round(r.uniform(-99, 99), 3))
)
atom = among("0", "1", "1.0", "2.5", "#t", "#f", "()", "a", "b", '"a"', '""', "#\\a")
character = one_of(among("#\\a", "#\\A", "#\\b"), lambda r: f"#\\x{ord(r.choice(LETTERS)):x}")

KINDS: dict[str, Generator] = {
    "a b": datum,
    "atom": atom,
    "i j": small,
    "k l": integer(0, 5),
    "m n o": one_of(small, integer(-1000, 1000), integer(-(2**19), 2**19)),
    "big": lambda r: str(r.choice((r.getrandbits(62), r.getrandbits(31) ** 2 - 1, 2**62 - 1))),
    "radix": among("2", "8", "10", "16"),
    "x y z": one_of(small, real),
    "u w": real,
    "odd": one_of(small, real, among("+inf.0", "-inf.0", "+nan.0", "-0.0")),
    "float": one_of(any_float, lambda r: f"{r.randint(1, 9999)}e{r.randint(-25, 25)}"),
    "numeral": lambda r: f'"{r.choice(NUMERALS)}"',
    "xs ys zs": several(small),
    "long": several(small, 10, 12),
    "other": several(small, 12, 12),
    "data": several(datum),
    "lists": several(several(small, 0, 3), 0, 4),
    "rows": several(several(small, 5, 5), 0, 3),
    "alist": several(tree(1), 0, 30),
    "tree": tree(4),
    "c d e": character,
    "cs": several(character),
    "s t r": one_of(text(LETTERS, 7), text("aAb", 2), text("ab ,", 9), text("@AZ[`az{", 20)),
    "essay": text(LETTERS, 200),
    "word": among('"a"', '"ab"', '"b"', '","', '"中"'),
    "strings": several(text(LETTERS, 3), 0, 4),
    "v q": several(small, 0, 6, "#("),
}
GENERATORS = {name: kind for names, kind in KINDS.items() for name in names.split()}

# What the right-hand sides use. Each is written in another way than the prelude's.
CHEZ_DEFINITIONS = """
(define (ref-iota k f) (map f (iota k)))
(define (ref-index p xs) (let ((tail (memp p xs))) (and tail (- (length xs) (length tail)))))
(define (ref-cut p xs) (or (ref-index p xs) (length xs)))
(define (ref-split xs k) (list (list-head xs k) (list-tail xs k)))
(define (ref-rows . lists)
  (let ((k (apply min (map length lists))))
    (apply map list (map (lambda (xs) (list-head xs k)) lists))))
(define (ref-map f . lists) (map (lambda (row) (apply f row)) (apply ref-rows lists)))
(define (ref-tails xs) (ref-iota (length xs) (lambda (k) (list-tail xs k))))
(define (ref-unique xs) (fold-right (lambda (x kept) (cons x (remove x kept))) '() xs))
(define (ref-in xs) (lambda (x) (and (member x xs) #t)))
(define (ref-subset? xs ys) (andmap (ref-in ys) xs))
(define (ref-slice xs k l) (list-tail (list-head xs l) k))
(define (ref-search s t)
  (find (lambda (i) (string=? t (substring s i (+ i (string-length t)))))
        (iota (max 0 (- (string-length s) (string-length t) -1)))))
(define (ref-fields s t)
  (let ((i (ref-search s t)))
    (if i
        (cons (substring s 0 i)
              (ref-fields (substring s (+ i (string-length t)) (string-length s)) t))
        (list s))))
(define (ref-edit f s) (list->string (f (string->list s))))
(define (ref-trim cs) (reverse (or (memp (lambda (c) (not (char-whitespace? c))) cs) '())))
(define (ref-blank cs) (map (lambda (c) (if (char-whitespace? c) #\\space c)) cs))
(define (ref-groups f xs)
  (map (lambda (key) (filter (lambda (x) (equal? (f x) key)) xs)) (ref-unique (map f xs))))
(define (ref-dict alist)
  (map (lambda (key) (assv key (reverse alist))) (sort < (ref-unique (map car alist)))))
"""

# These run on both sides.
COMMON_DEFINITIONS = """
(define (both thunk) (call-with-values thunk list))
(define (above-one x) (and (> x 1) (* x 2)))
(define (rising x y) (and (< x y) (list x y)))
(define (car<? a b) (< (car a) (car b)))
(define (plain x)
  (cond ((pair? x) (cons (plain (car x)) (plain (cdr x))))
        ((vector? x) (cons 'vector (plain (vector->list x))))
        ((char? x) (list 'char (char->integer x)))
        ((string? x) (cons 'string (map char->integer (string->list x))))
        (else x)))
"""

LISTS = """
a b: (list (cons a b) (pair? a) (null? a) (not a) (boolean? a) (symbol? a) (procedure? a))
a: (list (list? a) (number? a) (char? a) (string? a) (vector? a) (integer? a) (real? a))
a: (list (proper-list? a) (dotted-list? a) (not-pair? a) (empty? a) empty)
  == (list (list? a) (not (list? a)) (atom? a) (null? a) '())
xs: (list (null-list? xs) (identity xs) ((compose length cdr) xs))
  == (list (null? xs) xs (- (length (cons 0 (cdr xs))) 1))
a b: (list (equal? a b) (equal? a a) (equal? (list a 1) (list b 1)))
i j: (list (map eqv? (list i 'a 1.5) (list j 'a 1.5)) (eq? i j) (boolean=? (< i j) (< i 2) #t))
k: (symbol=? 'a (list-ref '(a b a a b 1) k))
tree: (map (lambda (f) (f tree)) (list car cdr caar cadr cdar cddr caaar caadr cadar caddr cdaar
  cdadr cddar cdddr caaaar caaadr caadar caaddr cadaar cadadr caddar cadddr cdaaar cdaadr cdadar
  cdaddr cddaar cddadr cdddar cddddr))
long: (map (lambda (f) (f long)) (list first second third fourth fifth sixth seventh eighth ninth
  tenth)) == (list-head long 10)
xs: (list (rest xs) (both (lambda () (car+cdr xs)))) == (list (cdr xs) (list (car xs) (cdr xs)))
a b: (list (xcons a b) (cons* a) (cons* 1 a b) (list* a b))
  == (list (cons b a) a (cons* 1 a b) (cons a b))
i a: (list (make-list i a) (iota i) (list-copy (list a)))
k i x: (list (iota k i) (iota k i 2) (list-tabulate k -) (build-list k add1))
  == (map (lambda (f) (ref-iota k f)) (list (lambda (n) (+ i n)) (lambda (n) (+ i n n)) - add1))
i k: (list (range k) (range i (+ i k)) (range i (- i k k) -2))
  == (map (lambda (f) (ref-iota k f)) (list + (lambda (n) (+ i n)) (lambda (n) (- i n n))))
k: (list (take (iterate add1 0) k) (take (cycle 0 1 2) k) (take k (circular-list 7)))
  == (list (iota k) (ref-iota k (lambda (n) (mod n 3))) (make-list k 7))
a: (length a)
xs i: (list-ref xs i)
xs i: (list (list-tail xs i) (list-head xs i))
xs k: (list (take xs k) (drop xs k) (take k xs) (drop k xs))
  == (append (ref-split xs k) (ref-split xs k))
xs k: (both (lambda () (split-at xs k))) == (ref-split xs k)
xs k: (list (drop-right xs k) (take-right xs k)) == (ref-split xs (- (length xs) k))
xs k: (take-at-most xs k) == (list-head xs (min k (length xs)))
xs: (list (last xs) (last-pair xs)) == (list (car (reverse xs)) (last-pair xs))
xs ys a: (list (append) (append a) (append xs a) (append xs ys a) (append xs ys xs a))
lists a: (list (concatenate lists) (concatenate (append lists (list a))))
  == (list (apply append lists) (apply append (append lists (list a))))
xs a: (list (reverse xs) (append-reverse xs a)) == (list (reverse xs) (append (reverse xs) a))
xs ys zs: (list (zip xs) (zip xs ys) (zip xs ys zs))
  == (list (ref-rows xs) (ref-rows xs ys) (ref-rows xs ys zs))
rows: (list (list (unzip1 rows)) (both (lambda () (unzip2 rows))) (both (lambda () (unzip3 rows)))
  (both (lambda () (unzip4 rows))) (both (lambda () (unzip5 rows))))
  == (ref-iota 5 (lambda (k) (ref-iota (+ k 1) (lambda (i) (map (lambda (r) (list-ref r i))
  rows)))))
xs other: (list (map - xs) (map - other other) (apply + 1 2 xs) (apply apply list 1 (list xs)))
xs ys zs: (list (map cons xs ys) (map list xs ys zs) (map-in-order + xs ys))
  == (list (ref-map cons xs ys) (ref-rows xs ys zs) (ref-map + xs ys))
xs ys zs other: (list (map list xs ys zs other) (map list other zs ys xs xs) (zip xs ys zs other)
  (append-map list xs ys zs) (filter-map + xs ys zs) (count < xs ys zs))
  == (list (ref-rows xs ys zs other) (ref-rows other zs ys xs xs) (ref-rows xs ys zs other)
  (apply append (ref-rows xs ys zs)) (ref-map + xs ys zs) (length (remq #f (ref-map < xs ys zs))))
xs ys zs: (list (any < xs ys zs) (every < xs ys zs) (list-index < xs ys zs))
  == (let ((all (ref-map < xs ys zs)))
  (list (ormap values all) (andmap values all) (ref-index values all)))
lists xs ys: (list (append-map reverse lists) (append-map list xs ys))
  == (list (apply append (map reverse lists)) (apply append (ref-rows xs ys)))
xs ys: (list (filter-map above-one xs) (filter-map rising xs ys) (count odd? xs) (count < xs ys))
  == (list (remq #f (map above-one xs)) (remq #f (ref-map rising xs ys))
  (length (filter odd? xs)) (length (remq #f (ref-map < xs ys))))
xs other: (list (fold-left list 0 xs) (fold-left list 0 other other) (fold-right list 0 xs)
  (fold-right list 0 other other))
xs: (list (fold list 0 xs) (foldl list 0 xs) (foldr list 0 xs))
  == (map (lambda (xs) (fold-right list 0 xs)) (list (reverse xs) (reverse xs) xs))
xs ys zs: (list (fold list 0 xs ys) (foldl list 0 xs ys zs) (foldr list 0 xs ys))
  == (map (lambda (rows) (fold-right (lambda (row acc) (append row (list acc))) 0 rows))
  (list (reverse (ref-rows xs ys)) (reverse (ref-rows xs ys zs)) (ref-rows xs ys)))
xs: (list (pair-fold cons '() xs) (pair-fold-right cons '() xs))
  == (list (reverse (ref-tails xs)) (ref-tails xs))
xs: (list (reduce list 0 xs) (reduce-right list 0 xs))
  == (map (lambda (xs) (if (null? xs) 0 (fold-left (lambda (a x) (list x a)) (car xs) (cdr xs))))
  (list xs (reverse xs)))
xs: (list (unfold null? car cdr xs) (unfold null? car cdr xs list) (unfold-right null? car cdr xs)
  (unfold-right null? car cdr xs 1))
  == (list xs (append xs '(())) (reverse xs) (append (reverse xs) 1))
xs: (list (filter odd? xs) (both (lambda () (partition odd? xs))) (find odd? xs))
xs: (list (remove odd? xs) (find-tail odd? xs) (list-index odd? xs))
  == (list (remp odd? xs) (memp odd? xs) (ref-index odd? xs))
xs: (list (list (take-while odd? xs) (drop-while odd? xs)) (both (lambda () (span odd? xs)))
  (both (lambda () (break even? xs)))) == (make-list 3 (ref-split xs (ref-cut even? xs)))
xs other: (list (ormap above-one xs) (andmap above-one xs) (ormap < other other) (andmap + xs xs))
xs ys: (list (any above-one xs) (every above-one xs) (any rising xs ys) (every rising xs ys)
  (list-index < xs ys))
  == (let ((both (ref-map rising xs ys))) (list (exists above-one xs) (for-all above-one xs)
  (exists values both) (for-all values both) (ref-index values both)))
i xs a data: (list (memq i xs) (memv i xs) (member a data))
i alist: (list (assq i alist) (assv i alist) (assoc i alist))
i xs alist: (list (member i xs <) (assoc i alist <) (delete i xs <) (alist-delete i alist <))
  == (let ((p (lambda (x) (< i x)))) (list (memp p xs) (assp p alist) (remp p xs)
  (remp (lambda (e) (p (car e))) alist)))
a data xs: (list (delete a data) (delete-duplicates data) (delete-duplicates xs =))
  == (list (remove a data) (ref-unique data) (ref-unique xs))
i alist: (list (alist-delete i alist) (alist-cons i 0 (alist-copy alist)))
  == (list (remp (lambda (e) (= i (car e))) alist) (cons (cons i 0) alist))
alist: (list (sort alist car<?) (list-sort car<? alist)) == (make-list 2 (sort car<? alist))
xs ys: (merge (sort xs <) (sort ys <) <) == (sort < (append xs ys))
xs ys: (list (list= =) (list= = xs xs) (list= = xs xs ys) (lset<= = xs ys) (lset= = xs ys))
  == (list #t #t (equal? xs ys) (ref-subset? xs ys) (and (ref-subset? xs ys) (ref-subset? ys xs)))
xs ys: (list (lset-difference = xs ys) (lset-intersection = xs ys))
  == (list (remp (ref-in ys) xs) (filter (ref-in ys) xs))
xs ys: (both (lambda () (lset-diff+intersection = xs ys)))
  == (list (remp (ref-in ys) xs) (filter (ref-in ys) xs))
xs ys: (list (lset-union = (cons 0 xs) ys) (apply lset-adjoin = (cons 0 xs) ys))
  == (make-list 2 (append (reverse (remp (ref-in (cons 0 xs)) (ref-unique ys))) (cons 0 xs)))
xs ys: (sort (lset-xor = xs ys) <) == (sort < (append (remp (ref-in ys) xs) (remp (ref-in xs) ys)))
alist: (let ((d (list->dict alist))) (list (dict->list d) (dict-count d) (dict-keys d)
  (dict-values d) (dict-fold alist-cons '() d) (dict->list (list->dict alist >)) (dict? d)))
  == (let ((d (ref-dict alist))) (list d (length d) (map car d) (map cdr d) (reverse d) (reverse d)
  #t))
alist xs: (let ((d (fold (lambda (x d) (dict-remove d x)) (list->dict alist) xs)))
  (list (dict->list d) (dict-empty? d) (dict-min d) (dict-max d)))
  == (let ((d (remp (lambda (e) (memv (car e) xs)) (ref-dict alist))))
  (list d (null? d) (find values d) (find values (reverse d))))
alist i: (let ((d (list->dict alist))) (list (dict-has-key? d i) (dict-ref d i 9)
  (dict-ref (dict-update d i - 9) i) (dict-ref (dict-set (make-dict) i 1) i)))
  == (let* ((e (assv i (ref-dict alist))) (x (if e (cdr e) 9))) (list (pair? e) x (- x) 1))
alist xs: (let ((d (list->dict alist)) (e (list->dict (map (lambda (x) (cons x 1)) xs))))
  (map dict->list (list (dict-map * d) (dict-merge d e) (dict-merge e d -))))
  == (let ((d (ref-dict alist)) (e (map (lambda (x) (cons x 1)) xs)))
  (list (map (lambda (p) (cons (car p) (* (car p) (cdr p)))) d) (ref-dict (append d e)) (ref-dict
  (append e (map (lambda (p) (if (assv (car p) e) (cons (car p) (- 1 (cdr p))) p)) d)))))
xs i: (list (scan-left - i xs) (map (const i) xs xs))
  == (list (ref-iota (+ (length xs) 1) (lambda (k) (fold-left - i (list-head xs k))))
  (make-list (length xs) i))
data xs: (list (group-by identity (append data data)) (group-by abs xs =))
  == (list (ref-groups values (append data data)) (ref-groups abs xs))
xs ys k: (let ((s (stream-append (list->stream xs) (list->stream ys))))
  (list (stream->list (stream-filter odd? (stream-map - s))) (stream->list (stream-map + s s) k)
  (stream-ref s k) (stream->list (stream-tail s k)) (stream->list (stream-head s k))))
  == (let ((s (append xs ys))) (list (filter odd? (map - s)) (list-head (map + s s) k)
  (list-ref s k) (list-tail s k) (list-head s k)))
xs: (let ((s (list->stream xs))) (list (stream-car s) (stream-null? (stream-cdr s))
  (stream-pair? s) the-empty-stream)) == (list (car xs) (null? (cdr xs)) #t '())
"""

NUMBERS = """
odd: (list (rational? odd) (integer? odd) (exact? odd) (inexact? odd) (nan? odd) (finite? odd)
  (infinite? odd) (zero? odd) (positive? odd) (negative? odd) (complex? odd) (abs odd))
a: (exact-integer? a) == (fixnum? a)
atom: (zero? atom)
atom: (exact? atom)
x: (list (even? x) (odd? x))
x y z: (map (lambda (f) (list (f x) (f x y) (f x y z))) (list = < > <= >= + -))
u w: (map (lambda (f) (list (f u) (f u w) (f u w 4))) (list * max min))
u: (list (apply / (list 4.0)) (apply / (list u 2 4)) (apply + '()) (apply * '()))
m n o: (list (max m n o) (min m n) (apply * (list m n o)) (add1 m) (sub1 m))
x: (square x) == (* x x)
m n: (map (lambda (f) (f m n)) (list quotient remainder modulo))
m k: (apply mod (list m k))
m n: (list (both (lambda () (truncate/ m n))) (truncate-quotient m n) (truncate-remainder m n))
  == (list (list (quotient m n) (remainder m n)) (quotient m n) (remainder m n))
m n: (list (both (lambda () (floor/ m n))) (floor-quotient m n) (floor-remainder m n))
  == (list (list (floor (/ m n)) (modulo m n)) (floor (/ m n)) (modulo m n))
m n o: (list (gcd) (gcd m) (gcd m n) (gcd m n o) (lcm) (lcm m) (lcm m n) (lcm m n o))
x: (list (numerator x) (denominator x))
odd: (list (floor odd) (ceiling odd) (truncate odd) (inexact odd) (exact->inexact odd))
odd: (round (if (zero? odd) 0 odd))
odd: (list (exact (round odd)) (inexact->exact (floor odd)))
big: (both (lambda () (exact-integer-sqrt big)))
x: (list (sqrt (abs x)) (sqrt (* x x)))
i k u w: (list (expt i k) (expt i (* k 4)) (expt (abs u) w))
u w: (list (exp u) (log (abs u)) (sin u) (cos u) (tan u) (atan u) (atan u w) (asin (sin u))
  (acos (cos u)))
u: (log (+ (abs u) 1) 3.0)
m n o: (list (bitwise-and m n) (bitwise-ior m n o) (bitwise-xor m n) (bitwise-not m) (bitwise-and))
m i: (list (arithmetic-shift m (* i 7)) (arithmetic-shift m -99) (bit-count (abs m)))
  == (list (ash m (* i 7)) (ash m -99) (bitwise-bit-count (abs m)))
m big radix: (list (string-downcase (number->string m radix)) (number->string (- -1 big)))
m radix: (string->number (number->string m radix) radix)
numeral: (string->number numeral)
float: (list float (- float) (= float (string->number (number->string float))))
"""

TEXT = """
c: (list (char->integer c) (integer->char (char->integer c)) (char-alphabetic? c) (char-numeric? c)
  (char-whitespace? c) (char-upper-case? c) (char-lower-case? c))
c: (char-mark? c) == (and (memq (char-general-category c) '(Mn Mc Me)) #t)
c: (list (char-upcase c) (char-downcase c) (char-foldcase c))
c: (digit-value c) == (case (char->integer c) ((48) 0) ((57) 9) ((#x663) 3) (else #f))
c d e: (map (lambda (f) (list (f c d) (f c d e))) (list char=? char<? char>? char<=? char>=?
  char-ci=? char-ci<? char-ci>? char-ci<=? char-ci>=?))
s t r: (map (lambda (f) (list (f s t) (f s t r))) (list string=? string<? string>? string<=?
  string>=? string-ci=? string-ci<? string-ci>? string-ci<=? string-ci>=?))
s: (list (string-upcase s) (string-downcase s) (string-foldcase s))
i c d: (list (make-string i c) (string) (string c) (string c d) (string-length (make-string i)))
s i: (string-ref s i)
s i j: (let ((part (substring s i j))) (list part (equal? part (list->string (string->list part)))))
s k l: (list (string-copy s) (string-copy s k l) (substring s k) (string->list s k l))
  == (list s (substring s k l) (substring s k (string-length s)) (ref-slice (string->list s) k l))
s t r: (list (string-append) (string-append s) (string-append s t) (string-append s t r s))
essay cs: (list (string->list essay) (list->string cs))
s t: (list (string-null? s) (string-reverse s) (string-map char-upcase s)
  (string-map (lambda (c d) d) s t))
  == (list (equal? s "") (ref-edit reverse s) (ref-edit (lambda (cs) (map char-upcase cs)) s)
  (list->string (map cadr (ref-rows (string->list s) (string->list t)))))
s c: (list (string-index s c) (string-index s char-whitespace?))
  == (list (ref-search s (string c)) (ref-index char-whitespace? (string->list s)))
s word: (list (string-contains s word) (string-prefix? word s) (string-suffix? word s))
  == (list (ref-search s word) (eqv? 0 (ref-search s word))
  (eqv? 0 (ref-search (ref-edit reverse s) (ref-edit reverse word))))
s word: (list (string-split s word) (string-split s #\\,) (string-split s) (string-trim-both s))
  == (list (ref-fields s word) (ref-fields s ",") (remove "" (ref-fields (ref-edit ref-blank s)
  " ")) (ref-edit (lambda (cs) (ref-trim (ref-trim cs))) s))
s word t: (string-replace s word t)
  == (let ((parts (ref-fields s word)))
  (fold-left (lambda (all part) (string-append all t part)) (car parts) (cdr parts)))
s k c: (list (string-pad s k c) (string-pad-right s k))
  == (let ((n (string-length s))) (list (substring (string-append (make-string k c) s) n (+ n k))
  (substring (string-append s (make-string k #\\space)) 0 k)))
a b s: (list (format "~a~s~~~a~%" a b s) (format #f "~7a|~7@a|~12s|" s a b))
m k: (format "~d ~6d ~4,'0d ~x ~b ~8o" m m k k m m)
u: (list (format "~,3f|~9,4f" u u) (real->decimal-string u 3))
  == (list (format "~,3f|~9,4f" u u) (format "~,3f" u))
strings: (list (string-concatenate strings) (string-join strings) (string-join strings ", "))
  == (map (lambda (form) (format form strings)) '("~{~a~}" "~{~a~^ ~}" "~{~a~^, ~}"))
s t: (list (symbol->string (string->symbol s)) (eq? (string->symbol s) (string->symbol t))
  (eq? (string->symbol s) 'a))
i a: (list (make-vector i a) (vector) (vector i a) (vector-length (make-vector i)))
v i: (vector-ref v i)
v xs: (list (vector->list v) (list->vector xs) (vector-map - v) (vector-copy v))
i: (build-vector i -) == (list->vector (ref-iota i -))
v k l: (list (vector->list v k l) (vector-copy v k l) (vector->list v k))
  == (let* ((xs (vector->list v)) (part (ref-slice xs k l)))
  (list part (list->vector part) (list-tail xs k)))
v q: (list (vector-append v q v) (vector-map + v q))
  == (let ((xs (vector->list v)) (ys (vector->list q)))
  (map list->vector (list (append xs ys xs) (ref-map + xs ys))))
s k: (list (string->vector s k) (vector->string (string->vector s) k))
  == (let ((cs (list-tail (string->list s) k))) (list (list->vector cs) (list->string cs)))
"""
