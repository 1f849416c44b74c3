"""Runs a program in fixed semispace heaps, under each way of deciding what to keep."""

from dataclasses import dataclass, replace

from .measure import Command, Failure, Runs, TooLarge, interleave, run
from .programs import Program
from .session import Session

WORD = 8
TOLERANCE = 0.02
PATIENCE_SECONDS = 3
HEADROOM = 1.25

# The papers' machines run a program as it is written, and copy between two halves.
AS_WRITTEN = ("-O0", "--collector=semispace")


@dataclass(frozen=True)
class Setting:
    name: str
    policy: str
    simplify: str = "off"
    flags: tuple[str, ...] = ()

    def command(self, session: Session, program: Program, *flags: str) -> Command:
        built = session.anfc(program, *AS_WRITTEN, *self.flags, *flags)
        return built.rts(f"--gc={self.policy}", f"--simplify={self.simplify}")


BASELINE = Setting("baseline", "reach", flags=("-fno-trim",))
REACH = Setting("reach", "reach")
MIXED = Setting("mixed", "mixed")
LIVE = Setting("live", "live")
SIMPLIFIED = Setting("simplified", "live", "on")
SETTINGS = (BASELINE, REACH, MIXED, LIVE, SIMPLIFIED)


def _fits(command: Command, words: int) -> bool:
    try:
        run(replace(command.rts(f"--heap={words * WORD}"), seconds=PATIENCE_SECONDS))
    except TooLarge:
        return False
    return True


def least_heap(command: Command) -> int:
    """In words. `anfc --min-heap` is exact, but its last steps collect at nearly every allocation,
    which is too slow for some hundred searches."""
    too_few, enough = 0, 64
    while not _fits(command, enough):
        too_few, enough = enough, enough * 4
        if enough * WORD > command.memory // 4:
            raise Failure("it finishes in no heap")
    while enough - too_few > max(1, enough * TOLERANCE):
        middle = (too_few + enough) // 2
        if _fits(command, middle):
            enough = middle
        else:
            too_few = middle
    return enough


@dataclass(frozen=True)
class Outcome:
    least_heap: int
    runs: Runs  # in the heap that all the settings share


def compare(commands: list[Command]) -> list[Outcome]:
    heaps = [least_heap(command) for command in commands]
    shared = f"--heap={int(max(heaps) * HEADROOM) * WORD}"
    runs = interleave([command.counted(shared) for command in commands], 3, None)
    return [Outcome(*each) for each in zip(heaps, runs)]
