"""The `headwall` command. Those on files use no database, so Django loads only on demand."""

import argparse
import importlib
import io
import os
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from analysis import ENGINE_VERSION
from analysis.calc.errors import InputError
from analysis.studies.printed import USUAL_TOLERANCE
from headwall import files, probes, studying
from headwall.files import BAD_INPUT, INTERRUPTED, NOT_PASSED


def _installation(module: str, function: str, *options: str) -> Callable[[argparse.Namespace], int]:
    """A command that needs Django, called with these options."""

    def run(arguments: argparse.Namespace) -> int:
        import django
        from django.db import OperationalError

        os.environ.setdefault("DJANGO_SETTINGS_MODULE", "headwall.settings")
        django.setup()
        from headwall.administration import CannotStartError

        try:
            command = getattr(importlib.import_module(f"headwall.{module}"), function)
            return int(command(*(getattr(arguments, name) for name in options)))
        except OperationalError as error:
            print(f"Cannot use the database: {error}", file=sys.stderr)
        except CannotStartError as error:
            print(error, file=sys.stderr)
        return BAD_INPUT

    return run


def _add_file_commands(commands: Any) -> None:
    check = commands.add_parser(
        "check", help="calculate a project file, or a report, and print its checks"
    )
    check.epilog = "Exits 0 if all passes, 1 if anything fails or is incomplete, 2 on bad input."
    check.add_argument("file", type=Path)
    check.add_argument("--json", action="store_true", help="print every value and check by id")
    check.set_defaults(run=files.check)

    compare = commands.add_parser("compare", help="compare an applicant's printed values with ours")
    compare.epilog = "Exits 0 if all agree, 1 if any does not or a verdict changes, 2 on bad input."
    compare.add_argument("file", type=Path)
    compare.add_argument("values", type=Path, help="CSV or XLSX, with columns id, value and unit")
    compare.add_argument("--tolerance", type=files.percentage, default=USUAL_TOLERANCE)
    compare.add_argument("--json", action="store_true", help="print each comparison by id")
    compare.set_defaults(run=files.compare)

    writers = {}
    for name, run, output, what in (
        ("report", files.report, "OUT.pdf", "its PDF"),
        ("workbook", files.workbook, "OUT.xlsx", "it as live Excel formulas"),
        ("results", files.results, "OUT.csv", "its results as CSV, XLSX or tabbed text"),
    ):
        writers[name] = writer = commands.add_parser(
            name, help=f"calculate a project file and write {what}"
        )
        writer.epilog = "Exits 0 once it is written, whatever its verdict, and 2 on bad input."
        writer.add_argument("file", type=Path)
        writer.add_argument("-o", "--output", type=Path, required=True, metavar=output)
        writer.add_argument("--units", choices=["US", "SI"], help="default: the project's")
        writer.set_defaults(run=run)
    report = writers["report"]
    report.add_argument("--summary", action="store_true", help="leave out the steps")
    report.add_argument("--paper", type=str.lower, choices=["letter", "a4"], default="letter")
    report.add_argument("--logo", type=Path, help="a PNG or JPEG for the cover")
    report.add_argument("--attach", type=Path, action="append", default=[], help="a PDF or a photo")

    study = commands.add_parser(
        "study", help="sweep, threshold, sensitivity, reliability or sizing"
    )
    study.epilog = "Exits 0 with an answer, 1 if sizing finds no section, and 2 on bad input."
    study.add_argument("file", type=Path)
    study.add_argument("study", type=Path, help="the question, in YAML or JSON")
    study.add_argument("--json", action="store_true", help="print the whole result")
    study.add_argument(
        "-o", "--output", type=Path, help=".pdf, .csv or .xlsx; or .yaml for the sized project"
    )
    study.set_defaults(run=studying.study)

    portfolio = commands.add_parser(
        "portfolio", help="calculate projects or reports again, and list the verdicts that change"
    )
    portfolio.epilog = "Exits 0 if nothing changes, 1 if anything does, and 2 on bad input."
    portfolio.add_argument("files", type=Path, nargs="+")
    portfolio.add_argument("--criteria", default="", help="default: each structure's own")
    portfolio.add_argument("--json", action="store_true")
    portfolio.set_defaults(run=studying.portfolio)

    verify = commands.add_parser(
        "verify", help="recompute the reference cases, and write the manual"
    )
    verify.epilog = "Exits 0 if every result matches, and otherwise 1."
    verify.add_argument("-o", "--output", type=Path, default=Path("verification-manual.pdf"))
    verify.set_defaults(run=files.verify)

    standards = commands.add_parser("standards", help="list the standards, clauses and limits")
    standards.set_defaults(run=files.standards)


def _add_installation_commands(commands: Any) -> None:
    serve = commands.add_parser(
        "serve", help="migrate, load the examples and serve the application"
    )
    serve.add_argument("--host", default="127.0.0.1")
    serve.add_argument("--port", type=int, help="default: 8000, or the next that is free")
    serve.add_argument("--no-examples", dest="examples", action="store_false")
    serve.set_defaults(run=_installation("server", "serve", "host", "port", "examples"))

    worker = commands.add_parser("worker", help="take runs, reports and studies from REDIS_URL")
    worker.add_argument("--concurrency", type=int, default=2, help="processes (default: 2)")
    worker.add_argument("--only", choices=["runs", "studies"], help="default: both, in turn")
    worker.set_defaults(run=_installation("server", "work", "concurrency", "only"))

    sign_in = commands.add_parser("sign-in", help="print a one-time sign-in link for an account")
    sign_in.add_argument("username", help="the account is created if it is new")
    sign_in.add_argument("--address", help="default: HEADWALL_ADDRESS, or where `serve` last ran")
    sign_in.set_defaults(
        run=_installation("administration", "print_sign_in_link", "username", "address")
    )

    for module, name, what in (
        ("server", "web", "serve alone, for a team, at HEADWALL_LISTEN"),
        ("administration", "migrate", "bring the database up to this version"),
    ):
        commands.add_parser(name, help=what).set_defaults(run=_installation(module, name))

    health = commands.add_parser("health", help="exit 0 if this machine's `web` is ready")
    health.add_argument("--worker", action="store_true", help="its worker instead")
    health.set_defaults(run=lambda arguments: probes.probe(arguments.worker))

    for name, what in (
        ("backup", "write the database and its files to a new zip file"),
        ("restore", "fill an empty installation from a backup"),
    ):
        command = commands.add_parser(name, help=what)
        command.add_argument("file", type=Path)
        command.set_defaults(run=_installation("backups", name, "file"))

    manage = commands.add_parser(
        "manage", help="run one of Django's commands, as in: check --deploy"
    )
    manage.add_argument("words", nargs=argparse.REMAINDER)
    manage.set_defaults(run=_installation("administration", "manage", "words"))


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("headwall", description="Dam safety calculations.")
    parser.add_argument("--version", action="version", version=f"headwall {ENGINE_VERSION}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    _add_file_commands(commands)
    _add_installation_commands(commands)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    arguments = _parser().parse_args(argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    try:
        status: int = arguments.run(arguments)
        sys.stdout.flush()
    except InputError as error:
        for problem in error.problems:
            source = "headwall" if problem.path == ("--output",) else arguments.file
            print(f"{source}: {problem}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        print("Cancelled.", file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:
        # The reader has gone, as `head` does. The verdict was not delivered, so it is no pass.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return NOT_PASSED
    return status
