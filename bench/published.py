"""The papers' figures, under the names of our samples. Pairs are (reachability, liveness)."""

from typing import NamedTuple, Optional


class Collection(NamedTuple):
    min_heap: Optional[tuple[int, int]]  # cells
    collections: tuple[int, int]
    touched_in_each: Optional[tuple[float, float]]
    seconds: tuple[float, float]


class Analysis(NamedTuple):
    seconds: float
    states: int


# The paper on liveness-based collection for lazy languages, Table 2. Its liveness is the mixed one.
LAZY = {
    "lambda": Collection(None, (775, 750), (13194.2, 95644.2), (0.17, 0.93)),
    "nperm": Collection(None, (710, 386), (22744.2, 18808.5), (0.24, 0.16)),
    "treejoin": Collection(None, (116, 81), (1566250.0, 1553000.0), (4.16, 4.13)),
    "lcss": Collection(None, (30, 24), (14177.9, 12542.8), (0.01, 0.01)),
    "sudoku": Collection(None, (169, 159), (3091.0, 5650.9), (0.01, 0.02)),
    "fibheap": Collection(None, (1002, 975), (33389.9, 35890.1), (1.08, 4.83)),
    "queens": Collection(None, (511, 396), (5680.9, 985.9), (0.05, 0.02)),
    "knights": Collection(None, (412, 328), (450027.0, 454813.0), (4.52, 8.77)),
    "gcbench": Collection(None, (34, 4), (183769.0, 33.0), (0.12, 0.00)),
}
LAZY_ANALYSIS = {
    "lambda": Analysis(14.7, 3312),
    "nperm": Analysis(1.1, 2055),
    "treejoin": Analysis(2690.5, 2332),
    "lcss": Analysis(13.3, 2340),
    "sudoku": Analysis(798.5, 5672),
    "fibheap": Analysis(49.8, 2254),
    "queens": Analysis(0.5, 1229),
    "knights": Analysis(5.1, 1742),
    "gcbench": Analysis(0.1, 729),
}

# The same table's dragged cells.
LAZY_DRAG = {
    "lambda": (654155, 520799),
    "nperm": (172987, 92033),
    "treejoin": (1851014, 1643767),
    "lcss": (32100, 31472),
    "sudoku": (24349, 22451),
    "fibheap": (1442001, 1424078),
    "queens": (230378, 166310),
    "knights": (1148037, 1083066),
    "gcbench": (204874, 31),
}

# Karkare's slides on liveness-based collection for eager languages, "Results as Tables".
EAGER = {
    "sudoku": Collection((1704, 589), (22, 9), None, (0.028, 0.122)),
    "lcss": Collection((52301, 1701), (8, 7), None, (0.045, 0.144)),
    "gcbench": Collection((131071, 6), (9, 9), None, (0.086, 0.075)),
    "nperm": Collection((202597, 37507), (14, 4), None, (1.406, 0.9)),
    "fibheap": Collection((254520, 13558), (1, 1), None, (0.006, 0.014)),
    "knights": Collection((508225, 307092), (1161, 10), None, (464.902, 14.124)),
    "treejoin": Collection((525488, 7150), (2, 1), None, (0.356, 0.217)),
}
EAGER_ANALYSIS = {
    "sudoku": Analysis(0.12095, 4251),
    "lcss": Analysis(0.00219, 726),
    "gcbench": Analysis(0.00032, 258),
    "knights": Analysis(0.00305, 922),
    "treejoin": Analysis(0.00261, 737),
    "queens": Analysis(0.00071, 241),
    "lambda": Analysis(0.02051, 732),
}

# Per cent.
EAGER_PRECISION = {
    "sudoku": 87.5,
    "lcss": 98.8,
    "gcbench": 99.9,
    "knights": 94.3,
    "treejoin": 99.6,
    "queens": 98.8,
    "lambda": 83.8,
}

# Jones's paper on black holes, section 8: the size, and the least heap in words without and with.
BLACK_HOLES = {
    "last": (1000, 5211, 223),
    "reverse": (2000, 28252, 22245),
    "tree-sort": (200, 6481, 4475),
    "insertion-sort": (200, 6063, 4457),
    "nth-prime": (100, 3689, 2903),
    "queens": (8, 996, 837),
    "digits-of-e": (100, 8555, 7689),
}

# The paper on simplifiers, Table 1: seconds without and with, on a thousand numbers.
SIMPLIFIERS = {
    "sum": (1.03, 0.21),
    "quicksort-filter": (163.88, 39.67),
    "quicksort-partition": (12.46, 10.61),
}
