"""The project file: YAML (or JSON) bytes to a project, and back."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import IO, Any, TypeVar

import yaml

from analysis import embedded
from analysis.calc.encoding import UNREADABLE, decoded
from analysis.calc.errors import InputError, Path, Problem
from analysis.project import Project, read_project

LARGEST_FILE = 2_000_000
MOST_VALUES = 200_000
DEEPEST = 20
TOO_MUCH = f"the file has over {MOST_VALUES:,} values, or is nested over {DEEPEST} deep"
Read = TypeVar("Read")

_WORDS = {"true": True, "false": False, "null": None, "~": None, "": None}


def taken_from(file: IO[bytes]) -> bytes:
    """Enough of a file to read it, or to tell that it is too large."""
    head = file.read(LARGEST_FILE + 1)
    return head + file.read(embedded.LARGEST_REPORT) if embedded.is_report(head) else head


def load(content: bytes) -> Project:
    """Read a project file, or the one within a report. Each problem names its line."""
    if embedded.is_report(content):
        content = embedded.read_report(content).project_file
    return read_with(content, read_project)


def read_with(content: bytes, read: Callable[[Any], Read]) -> Read:
    """Any YAML or JSON, by the rules of a project file."""
    reader = _Reader()
    data = reader.read(_compose(_decode(content)), ())
    try:
        return read(data)
    except InputError as error:
        located = (replace(each, line=reader.line_of(each.path)) for each in error.problems)
        raise InputError(*located) from None


def dump(project: Project) -> bytes:
    return yaml.dump(
        project.as_typed(), Dumper=_Dumper, sort_keys=False, allow_unicode=True
    ).encode()


def scalar(text: str) -> str | int | float:
    """A number if it is written just as Python would print it, so that no typing is lost."""
    if re.fullmatch(r"-?[0-9]{1,15}(\.[0-9]{1,15})?", text):
        number = float(text) if "." in text else int(text)
        if str(number) == text:
            return number
    return text


def _decode(content: bytes) -> str:
    if len(content) > LARGEST_FILE:
        raise InputError(Problem((), f"the file is larger than {LARGEST_FILE // 10**6} MB"))
    text = decoded(content)
    if UNREADABLE in text:
        line = text.count("\n", 0, text.index(UNREADABLE)) + 1
        cause = "this is in a code page that cannot be told; save the file as UTF-8"
        raise InputError(Problem((), cause, line))
    return text


class _Loader(yaml.BaseLoader):
    """It gives up early on what `_Reader` would refuse, since parsing is the slow part."""

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.tokens_left = 2 * MOST_VALUES

    def fetch_more_tokens(self) -> Any:
        self.tokens_left -= 1
        if self.tokens_left < 0 or self.flow_level + len(self.indents) > 2 * DEEPEST:
            raise InputError(Problem((), TOO_MUCH, self.line + 1))
        return super().fetch_more_tokens()


def _compose(text: str) -> yaml.Node | None:
    if "\0" in text:
        raise InputError(Problem((), "this is not UTF-8 text; save the file as UTF-8"))
    # JSON may be indented with tabs, which YAML refuses.
    if text.lstrip().startswith("{"):
        text = text.replace("\t", " ")
    try:
        node: yaml.Node | None = yaml.compose(text, _Loader)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else None
        cause = f"this is not valid YAML: {error.problem}"
        if re.search(r"[:,] +#[0-9]", text):
            cause += ". Put quotes round a bar layout, since # starts a comment"
        raise InputError(Problem((), cause, line)) from None
    except (yaml.YAMLError, RecursionError):
        raise InputError(Problem((), "this is not valid YAML")) from None
    return node


class _Reader:
    """Builds plain data itself: YAML's own rules read 3:1 as 181, 010 as 8 and no as false."""

    def __init__(self) -> None:
        self.lines: dict[Path, int] = {}
        self.count = self.characters = 0

    def line_of(self, path: Path) -> int | None:
        return next(
            (self.lines[path[:n]] for n in range(len(path), 0, -1) if path[:n] in self.lines), None
        )

    def read(self, node: yaml.Node | None, path: Path) -> Any:
        if node is None:
            return None
        line = self.lines.setdefault(path, node.start_mark.line + 1)
        self.count += 1
        self.characters += len(node.value) if isinstance(node, yaml.ScalarNode) else 0
        if self.characters > LARGEST_FILE:
            raise InputError(Problem((), "its aliases make it larger than a file may be", line))
        if self.count > MOST_VALUES or len(path) > DEEPEST:
            raise InputError(Problem((), TOO_MUCH, line))
        if isinstance(node, yaml.SequenceNode):
            return [self.read(item, (*path, index)) for index, item in enumerate(node.value)]
        if isinstance(node, yaml.MappingNode):
            return self._mapping(node, path)
        if isinstance(node, yaml.ScalarNode) and node.style:
            # JSON writes a character beyond the first 65,536 as two escapes.
            return node.value.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
        return _WORDS.get(node.value.lower(), scalar(node.value))

    def _mapping(self, node: yaml.MappingNode, path: Path) -> dict[str, Any]:
        merged: dict[str, Any] = {}
        own: dict[str, Any] = {}
        for key, value in node.value:
            line = key.start_mark.line + 1
            if not isinstance(key, yaml.ScalarNode):
                raise InputError(Problem(path, "a key must be a single word", line))
            if key.value in own:
                raise InputError(Problem((*path, key.value), "is given twice", line))
            self.lines[*path, key.value] = line
            data = self.read(value, (*path, key.value))
            if key.value == "<<" and isinstance(data, dict):
                merged |= data
            else:
                own[key.value] = data
        return merged | own


class _Dumper(yaml.SafeDumper):
    def represent_str(self, data: str) -> yaml.ScalarNode:
        # Text that would be read back as something else is quoted.
        quoted = data.lower() in _WORDS or scalar(data) != data
        style = '"' if not data.isprintable() else "'" if quoted else None
        return self.represent_scalar("tag:yaml.org,2002:str", data, style)

    def represent_list(self, data: Iterable[Any]) -> yaml.SequenceNode:
        # A point goes on one line.
        flat = not any(isinstance(each, list | dict) for each in data)
        return self.represent_sequence("tag:yaml.org,2002:seq", data, flow_style=flat)


_Dumper.add_representer(list, _Dumper.represent_list)
_Dumper.add_representer(str, _Dumper.represent_str)
