"""Unrelated code to put beside a program. It is compiled, and never run."""

import harness

LANGUAGE_CASES = ("hamming-and-power-series", "n-body", "type-inference", "word-frequency")
IS_NEVER = "(> (length (arguments)) 9)"


def crowd(count: int) -> str:
    """Record types, each with two functions of its own, and two functions that all of them use."""
    types = "".join(
        f"""(define-record-type t{i} (make-t{i} a b) t{i}? (a t{i}-a) (b t{i}-b))
(define (build-t{i} k) (if (= k 0) '() (cons (make-t{i} k k) (build-t{i} (- k 1)))))
(define (sum-t{i} xs) (if (null? xs) 0 (+ (t{i}-a (car xs)) (sum-t{i} (cdr xs)))))
"""
        for i in range(count)
    )
    sums = " ".join(f"(sum-t{i} (crowd-copy (build-t{i} k)))" for i in range(count))
    return f"""{types}
(define (crowd-copy xs) (if (null? xs) '() (cons (car xs) (crowd-copy (cdr xs)))))
(when {IS_NEVER} (let ((k (length (arguments)))) (display (+ {sums}))))
"""


def language_cases(line_count: int) -> str:
    """Whole programs, each in a scope of its own, until there are that many lines."""
    texts = [
        (harness.SOURCE / f"tests/programs/language/{name}.scm").read_text()
        for name in LANGUAGE_CASES
    ]
    company = ""
    while company.count("\n") < line_count:
        company += f"(when {IS_NEVER} (let ()\n{texts[0]}\n))\n"
        texts.append(texts.pop(0))
    return company
