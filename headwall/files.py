"""The commands that work on files. They need no database, and load only what they use."""

import argparse
import json
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TextIO

from analysis import embedded, project_file
from analysis.calc.errors import InputError, Problem
from analysis.calc.result import Result
from analysis.project import Project, content_hash
from analysis.studies.printed import read_table, share_of

PASSED, NOT_PASSED, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130


def read_file(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return project_file.taken_from(file)
    except OSError as error:
        raise InputError(Problem((), f"cannot be read: {error.strerror}")) from None


def open_project(path: Path) -> Project:
    return project_file.load(read_file(path))


@contextmanager
def progress() -> Iterator[Callable[..., None]]:
    """On a terminal, one line that is wiped at the end."""

    def say(text: str) -> None:
        if sys.stderr.isatty():
            print(f"\r{text:60}\r", end="", file=sys.stderr, flush=True)

    try:
        yield lambda share, doing="": say(f"{share:4.0%} {doing}")
    finally:
        say("")


def _calculated(project: Project) -> Result:
    with progress() as watch:
        return project.calculate(watch)


def check(arguments: argparse.Namespace) -> int:
    from reports.plain import as_json, as_table, for_a_terminal

    content = read_file(arguments.file)
    report = embedded.read_report(content) if embedded.is_report(content) else None
    project = project_file.load(report.project_file if report else content)
    result = _calculated(project)
    shown, differences = as_json(result), []
    if report:
        differences = embedded.differences(report, result, content_hash(project.as_typed()))
        shown["report"] = {"matches": not differences, "differences": differences}
    print(json.dumps(shown, indent=1) if arguments.json else as_table(result))
    if report and not arguments.json:
        print(
            "",
            *map(for_a_terminal, [*differences[:30], embedded.in_words(report, differences)]),
            sep="\n",
        )
    return PASSED if result.status == "pass" and not differences else NOT_PASSED


def compare(arguments: argparse.Namespace) -> int:
    from analysis.studies import independent
    from reports.comparison import as_json, as_table

    project = open_project(arguments.file)
    result = _calculated(project)
    # What is wrong from here on is in the table.
    arguments.file = arguments.values
    printed = read_table(read_file(arguments.values), result)
    found = independent.compare(project, result, printed, arguments.tolerance)
    print(json.dumps(as_json(found), indent=1) if arguments.json else as_table(found))
    return PASSED if found.agrees else NOT_PASSED


def percentage(text: str) -> str:
    try:
        share_of(text)
    except ValueError as error:
        raise argparse.ArgumentTypeError(str(error)) from None
    return text


def require_ending(arguments: argparse.Namespace, *endings: str) -> str:
    if (ending := str(arguments.output.suffix[1:].lower())) not in endings:
        raise InputError(Problem(("--output",), f"must end in .{', .'.join(endings)}"))
    return ending


def write_file(
    arguments: argparse.Namespace, content: bytes, outcome: str, to: TextIO | None = None
) -> int:
    output = arguments.output
    if "file" in arguments and output.exists() and output.samefile(arguments.file):
        raise InputError(Problem((), "the output would overwrite it; choose another"))
    try:
        output.write_bytes(content)
    except OSError as error:
        print(f"{output}: cannot be written: {error.strerror}", file=sys.stderr)
        return BAD_INPUT
    print(f"Wrote {output}. {outcome}".strip(), file=to)
    return PASSED


def report(arguments: argparse.Namespace) -> int:
    from analysis.issuing import for_printing
    from reports.pdf import Stamp, plain_package, render_pdf
    from reports.pdf.appendices import picture
    from reports.printing import Printing

    if arguments.output.suffix:
        require_ending(arguments, "pdf")
    project, files = open_project(arguments.file), {}
    for path in filter(None, [arguments.logo, *arguments.attach]):
        try:
            files[str(path)] = path.read_bytes()
        except OSError as error:
            raise InputError(Problem((str(path),), f"cannot be read: {error.strerror}")) from None
    if arguments.logo and picture(files[str(arguments.logo)], 1, 1) is None:
        raise InputError(Problem((str(arguments.logo),), "is not a PNG or JPEG"))
    result, within = for_printing(project, _calculated(project), arguments.units)
    package = plain_package(
        result,
        logo=str(arguments.logo or ""),
        printing=Printing(detail="summary" if arguments.summary else "full", paper=arguments.paper),
        appendices=[{"key": str(path), "name": path.name} for path in arguments.attach],
    )
    stamp = Stamp("", content_hash(project.as_typed()), reason="Printed from a project file")
    pdf = render_pdf(result, stamp, package, files.__getitem__, within)
    return write_file(arguments, pdf, f"Verdict: {result.status}.")


def workbook(arguments: argparse.Namespace) -> int:
    from reports.workbook import render_workbook

    if arguments.output.suffix:
        require_ending(arguments, "xlsx")
    project = replace(open_project(arguments.file), shown_in=arguments.units)
    result = _calculated(project)
    book = render_workbook(result, project.ledgers(), content_hash(project.as_typed()))
    return write_file(arguments, book, f"Verdict: {result.status}.")


def results(arguments: argparse.Namespace) -> int:
    from reports.spreadsheet import ENDINGS, results_file

    ending = require_ending(arguments, *ENDINGS)
    result = _calculated(replace(open_project(arguments.file), shown_in=arguments.units))
    return write_file(arguments, results_file(result, ending), f"Verdict: {result.status}.")


def verify(arguments: argparse.Namespace) -> int:
    from analysis import verification
    from examples import reference_cases
    from reports.manual import manual, tally
    from reports.pdf import render_package

    cases = [verification.verify(name, *files) for name, files in reference_cases().items()]
    missed = [row for case in cases for row in case.rows if not row.matches]
    for row in missed:
        print(f"{row.id}: expected {row.expected}, found {row.ours}")
    return write_file(arguments, render_package(manual(cases)), tally(cases)) or int(bool(missed))


def standards(arguments: argparse.Namespace) -> int:
    from analysis.coverage import as_markdown

    print(as_markdown(), end="")
    return PASSED
