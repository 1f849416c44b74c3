"""Shrinks failing programs. Each step keeps the types and the recursion schemes, so the result
still terminates. A step that leaves a name unbound is refused by the test itself."""

from dataclasses import replace
from typing import Callable, Iterator

from generate import Node, Program, fill_in, rules_for
from grammar import Type, substitute


def simplest(type: Type) -> Node:
    rule, known = next(each for each in rules_for(type, "eager") if "leaf" in each[0].tags)
    parts = fill_in(
        rule,
        lambda text: text.replace("$", "_"),
        lambda hole: simplest(substitute(hole.type, known)),
    )
    return Node(type, parts)


def descendants(node: Node) -> Iterator[Node]:
    for part in node.parts:
        if isinstance(part, Node):
            yield part
            yield from descendants(part)


def shrink_node(node: Node, fails: Callable[[Node], bool]) -> Node:
    if node.type:
        others = [simplest(node.type), *(n for n in descendants(node) if n.type == node.type)]
        by_text = {str(other): other for other in others}
        for text in sorted(by_text, key=len):
            if len(text) < len(str(node)) and fails(by_text[text]):
                node = by_text[text]
                break
    for at, part in enumerate(node.parts):
        if isinstance(part, Node):

            def holding(child: Node) -> Node:
                return Node(node.type, (*node.parts[:at], child, *node.parts[at + 1:]))

            node = holding(shrink_node(part, lambda child: fails(holding(child))))
    return node


def shrink_program(program: Program, fails: Callable[[Program], bool]) -> Program:
    before = None
    while before != program:
        before = program
        for at in reversed(range(len(program.forms))):

            def holding(*forms: Node) -> Program:
                others = program.forms
                return replace(program, forms=(*others[:at], *forms, *others[at + 1:]))

            if fails(holding()):
                program = holding()
            else:
                program = holding(shrink_node(program.forms[at], lambda form: fails(holding(form))))
    return program


def shrink(batch: list[Program], fails: Callable[[list[Program]], bool]) -> list[Program]:
    """Drops as many programs as it can, and then shrinks each of the others."""
    step = (len(batch) + 1) // 2
    while step:
        at = 0
        while at < len(batch) and step < len(batch):
            fewer = batch[:at] + batch[at + step:]
            batch, at = (fewer, at) if fewer and fails(fewer) else (batch, at + step)
        step = min(step, len(batch)) // 2
    for at in range(len(batch)):
        batch[at] = shrink_program(batch[at], lambda p: fails([*batch[:at], p, *batch[at + 1:]]))
    return batch
