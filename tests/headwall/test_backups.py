"""Backups, and what the first release stored, which every later one must open."""

import gzip
import hashlib
import json
import zipfile
from pathlib import Path

import pytest

from analysis import project_file
from headwall.cli import main
from tests.processes import HEADWALL, environment, headwall, link_in, running
from tests.visitor import Visitor

RELEASED = Path(__file__).parents[1] / "released" / "1"
BACKUP = RELEASED / "backup.zip"
EXPECTED = json.loads((RELEASED / "expected.json").read_text())


def contents(path):
    """Rows as data, since a database may reorder the keys of its JSON."""
    with zipfile.ZipFile(path) as archive:
        return {
            name: sorted(
                map(json.loads, archive.read(name).splitlines()),
                key=lambda row: json.dumps(row, sort_keys=True),
            )
            if name.startswith("rows/")
            else archive.read(name)
            for name in archive.namelist()
            if name != "manifest.json"
        }


def opens_whole(env, folder):
    """Every page and route that was recorded, with every download as it was."""
    with running(
        [*HEADWALL, "serve", "--no-examples", "--port", "0"], env, log := folder / "log"
    ) as server:
        user = Visitor(link_in(log, server))
        for address in EXPECTED["pages"]:
            assert user.fetch(address)
        for address, digest in EXPECTED["files"].items():
            assert hashlib.sha256(user.fetch(address)).hexdigest() == digest
        for address, then in EXPECTED["answers"].items():
            assert user.json(address).items() >= then.items(), address
        project = user.json("/api/v1/projects/")["results"][0]
        assert user.json(f"{project['url']}duplicate/", "POST")["revision"] == 1


def test_an_installation_moves_from_sqlite_to_postgresql_whole(services, tmp_path):
    old, new = (
        environment(tmp_path / "old"),
        environment(tmp_path / "new", DATABASE_URL=services["DATABASE_URL"]),
    )
    first, second = tmp_path / "first.zip", tmp_path / "second.zip"
    for env, *words in (
        (old, "restore", BACKUP),
        (old, "backup", first),
        (new, "restore", first),
        (new, "backup", second),
    ):
        done = headwall(env, *words)
        assert (done.returncode, done.stderr) == (0, "")
    assert contents(first) == contents(second)
    assert first.stat().st_mode & 0o077 == 0
    assert "already has accounts" in headwall(new, "restore", first).stderr
    assert "is there already" in headwall(new, "backup", first).stderr
    opens_whole(new, tmp_path)


@pytest.mark.parametrize(
    ("member", "change", "words"),
    [
        (
            "rows/projects.Revision.jsonl",
            lambda data: data.replace(b"4000 psf", b"9000 psf"),
            "does not match its hash",
        ),
        ("files/attachments", lambda data: data + b"more", "does not match its hash"),
        (
            "rows/projects.Event.jsonl",
            lambda data: data.split(b"\n", 1)[1],
            "rows of projects.Event are missing",
        ),
        ("manifest.json", lambda data: data.replace(b'"0010_', b'"9999_'), "newer Headwall"),
    ],
)
def test_a_backup_that_was_altered_restores_nothing(tmp_path, member, change, words):
    with zipfile.ZipFile(BACKUP) as good, zipfile.ZipFile(tmp_path / "bad.zip", "w") as bad:
        for name in good.namelist():
            bad.writestr(
                name, change(good.read(name)) if name.startswith(member) else good.read(name)
            )
    done = headwall(environment(tmp_path / "home"), "restore", tmp_path / "bad.zip")
    assert done.returncode == 2
    assert words in done.stderr


def test_the_released_database_opens_in_place(tmp_path):
    with zipfile.ZipFile(BACKUP) as archive:
        archive.extractall(home := tmp_path / "home")
    (home / "headwall.sqlite3").write_bytes(
        gzip.decompress((RELEASED / "headwall.sqlite3.gz").read_bytes())
    )
    opens_whole(environment(home), tmp_path)


def test_the_released_project_file_and_report_keep_their_result_ids(tmp_path, capsys):
    result = project_file.load((RELEASED / "project.yaml").read_bytes()).calculate()
    ids = {each.id for s in result.structures for each in (*s.values, *s.checks)}
    assert set(gzip.decompress((RELEASED / "ids.txt.gz").read_bytes()).decode().split()) <= ids
    with zipfile.ZipFile(BACKUP) as archive:
        (tmp_path / "report.pdf").write_bytes(archive.read(EXPECTED["report"]))
    main(["check", str(tmp_path / "report.pdf"), "--json"])
    assert json.loads(capsys.readouterr().out)["report"]["matches"]
