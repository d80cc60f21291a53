"""The commands that study project files."""

import argparse
import json
import sys
from functools import partial

from analysis import embedded, project_file
from analysis.calc.errors import InputError, Problem
from analysis.project import content_hash
from headwall.files import (
    BAD_INPUT,
    NOT_PASSED,
    PASSED,
    open_project,
    progress,
    read_file,
    require_ending,
    write_file,
)


def study(arguments: argparse.Namespace) -> int:
    from analysis.studies.catalogue import carry_out, read_study
    from reports.spreadsheet import ENDINGS, as_file
    from reports.study import as_package, as_text

    ending = require_ending(arguments, "pdf", "yaml", *ENDINGS) if arguments.output else ""
    project, source = open_project(arguments.file), arguments.file
    # What is wrong from here on is in the study.
    arguments.file = arguments.study
    asked = project_file.read_with(read_file(arguments.study), partial(read_study, project))
    if ending == "yaml" and asked.question.kind != "sizing":
        raise InputError(Problem(("--output",), "only sizing writes a project file"))
    if arguments.output and arguments.output.exists() and arguments.output.samefile(source):
        raise InputError(Problem(("--output",), "would overwrite the project; choose another"))
    with progress() as watch:
        found = carry_out(asked, watch=watch)
    print(found.model_dump_json(indent=1) if arguments.json else as_text(found))
    unsized = found.kind == "sizing" and not found.designs
    if not ending or (unsized and ending == "yaml"):
        return NOT_PASSED if unsized else PASSED
    if ending == "pdf":
        from reports.pdf import render_package

        hash = content_hash(project.as_typed())
        content = render_package(as_package(found, project.header.name, "", hash))
    elif ending == "yaml":
        content = project_file.dump(project.with_structures(found.designs))
    else:
        content = as_file(ending, "Study", found.columns, found.rows)
    return write_file(arguments, content, "", sys.stderr) or (NOT_PASSED if unsized else PASSED)


def portfolio(arguments: argparse.Namespace) -> int:
    from analysis.standards.catalogue import ALL_CRITERIA
    from analysis.studies.recheck import recheck
    from reports.plain import for_a_terminal

    if arguments.criteria not in ("", *ALL_CRITERIA):
        print(f"--criteria must be one of {', '.join(ALL_CRITERIA)}", file=sys.stderr)
        return BAD_INPUT
    found = {}
    for path in arguments.files:
        arguments.file = path
        project = project_file.load(content := read_file(arguments.file))
        with progress() as watch:
            if embedded.is_report(content):
                before = embedded.read_report(content).checks
            else:
                before = project.calculate(watch).checks
            found[str(arguments.file)] = recheck(project, before, arguments.criteria, watch)
    if arguments.json:
        print(json.dumps({name: each.model_dump() for name, each in found.items()}, indent=1))
    for name, each in () if arguments.json else found.items():
        changes = [f"  {e.id}: {e.before}, now {e.after}" for e in (*each.structures, *each.checks)]
        lines = [
            f"{name}: {each.before}, now {each.after}",
            *changes,
            *(f"  {n}" for n in each.notes),
        ]
        print(*map(for_a_terminal, lines), sep="\n")
    return NOT_PASSED if any(each.structures or each.checks for each in found.values()) else PASSED
