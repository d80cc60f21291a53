"""What one trace of a sheet says of every sample that meets its conditions."""

import json
import zlib
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from analysis import ENGINE_VERSION
from analysis.calc.book import Book
from analysis.calc.expression import Expr
from analysis.calc.listing import program_for
from analysis.calc.program import CODES, TESTS, Program
from analysis.calc.roots import Steps

# Another engine's program is never run: its codes may mean other operations.
_STAMP = repr((ENGINE_VERSION, CODES, TESTS))


class Compared(NamedTuple):
    """A check on one branch, with the places of its numbers among the branch's results."""

    id: str
    label: str
    case: str
    status: str
    reason: str
    # It passes while the first is at most the second, and the third is at most the fourth until
    # the structure itself gives way.
    places: tuple[int, ...]


@dataclass(eq=False)
class Branch:
    program: Program
    checks: list[Compared]
    # The place of each wanted value among the results.
    values: dict[str, int]
    refusal: str
    left_out: Collection[str]
    unconfirmed: int
    for_one_sample: bool = False
    # By the place of the condition at which samples leave for them.
    onward: dict[int, "Branch"] = field(default_factory=dict)


def branch_of(
    book: Book, sampled: Sequence[str], values: Collection[str] | None, pinning: bool
) -> Branch:
    """`values` are the ids that are wanted beside the checks, or None for all."""
    results: dict[Expr, int] = {}

    def place(node: Expr) -> int:
        return results.setdefault(node, len(results))

    named: dict[str, Expr] = {**book.values, **book.amounts}
    wanted = book.values if values is None else values
    places = {id: place(named[id]) for id in wanted if id in named}
    checks = [
        Compared(c.id, c.name, c.case, c.status, c.reason, tuple(map(place, c.compared)))
        for c in book.checks.values()
    ]
    program = program_for(book.conditions, list(results), sampled, pinning)
    unconfirmed = sum(not (e.confirmed or e.id in book.rulings) for e in book.limits.values())
    return Branch(
        program, checks, places, book.refusal, book.left_out, unconfirmed, book.for_one_sample
    )


def packed(branch: Branch) -> bytes:
    """Empty for one that only the process which traced it can use."""
    program = branch.program
    if program.searches or branch.for_one_sample:
        return b""
    arrays = program.rows.ravel().tolist(), program.constants.tolist()
    rest = branch.values, branch.refusal, sorted(branch.left_out), branch.unconfirmed
    plain = [
        _STAMP,
        [*arrays, program.slots, program.results, program.solved, branch.checks, *rest],
    ]
    return zlib.compress(json.dumps(plain).encode(), 1)


def unpacked(data: bytes) -> Branch | None:
    stamp, plain = json.loads(zlib.decompress(data)) if data else ("", [])
    if stamp != _STAMP:
        return None
    rows, constants, slots, results, roots, checks, *rest = plain
    solved = [(Steps(*steps), operands) for steps, operands in roots]
    program = Program(
        np.array(rows, np.int32).reshape(-1, 4), np.array(constants), slots, results, solved
    )
    return Branch(program, [Compared._make([*c[:-1], tuple(c[-1])]) for c in checks], *rest)
