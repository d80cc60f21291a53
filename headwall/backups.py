"""The database and its files as one zip file, which any later version and either database reads.

Rows are written and read by the models as they were at the backup's migrations.
"""

import hashlib
import io
import json
import os
import shutil
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from django.core.files.base import File
from django.core.files.storage import default_storage
from django.core.management.color import no_style
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader

from analysis import ENGINE_VERSION
from analysis.calc.errors import InputError, Problem
from analysis.project import content_hash
from headwall.administration import migrate

FORMAT = 1
APPS = ("projects", "reviews")
FOLDERS = ("attachments", "logos", "reports")
MANIFEST = "manifest.json"


def _refuse(cause: str) -> InputError:
    return InputError(Problem((), cause))


def _models(migrations: list[tuple[str, str]]) -> list[Any]:
    apps = MigrationLoader(None).project_state(migrations).apps
    return [
        m
        for m in apps.get_models(True)
        if m._meta.app_label in APPS or m._meta.label == "auth.User"
    ]


def _applied() -> list[tuple[str, str]]:
    """The last migration of each app."""
    loader = MigrationLoader(connection)
    if unknown := [key for key in loader.applied_migrations if key not in loader.graph.nodes]:
        raise _refuse(f"the database is from a newer Headwall: it has {'.'.join(unknown[0])}")
    return list(dict(sorted(loader.applied_migrations)).items())


def _row(instance: Any) -> dict[str, Any]:
    fields = instance._meta.concrete_fields
    return {
        f.attname: None if f.value_from_object(instance) is None else f.value_to_string(instance)
        for f in fields
    }


def _stored_files() -> Iterator[str]:
    for folder in FOLDERS:
        try:
            names = default_storage.listdir(folder)[1]
        except FileNotFoundError:
            continue
        yield from (f"{folder}/{name}" for name in sorted(names))


def _faults(models: list[Any]) -> list[str]:
    """Each stored hash that its inputs or its file do not give."""
    found = []
    for model in models:
        names, rows = {each.name for each in model._meta.fields}, model._base_manager
        if {"content", "content_hash"} <= names:
            pairs = rows.values_list("pk", "content", "content_hash").iterator(200)
            found += [
                f"{model.__name__} {id}"
                for id, content, hash in pairs
                if content_hash(content) != hash
            ]
        if {"file", "sha256"} <= names:
            found += [
                name
                for name, hash in rows.exclude(file="").values_list("file", "sha256")
                if _hash_of(name) != hash
            ]
    return found


def _hash_of(name: str) -> str:
    try:
        with default_storage.open(name) as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except FileNotFoundError:
        return ""


def _write(archive: zipfile.ZipFile) -> dict[str, Any]:
    with transaction.atomic():
        if connection.vendor == "postgresql":
            connection.cursor().execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
        migrations, counts = _applied(), {}
        if not set(APPS) <= dict(migrations).keys():
            raise _refuse("there is no installation here; check HEADWALL_HOME and DATABASE_URL")
        for model in (models := _models(migrations)):
            counts[model._meta.label] = model._base_manager.count()
            with archive.open(f"rows/{model._meta.label}.jsonl", "w", force_zip64=True) as lines:
                for each in model._base_manager.order_by("pk").iterator(200):
                    lines.write(json.dumps(_row(each)).encode() + b"\n")
    # A file is whole before any row names it, and is never changed.
    for name in (files := list(_stored_files())):
        with (
            default_storage.open(name) as source,
            archive.open(f"files/{name}", "w", force_zip64=True) as copy,
        ):
            shutil.copyfileobj(source, copy)
    manifest = {
        "format": FORMAT,
        "engine": ENGINE_VERSION,
        "migrations": migrations,
        "rows": counts,
        "files": files,
        "faults": _faults(models),
    }
    archive.writestr(MANIFEST, json.dumps(manifest, indent=1))
    return manifest


def _report(verb: str, manifest: dict[str, Any]) -> int:
    print(f"{verb} {sum(manifest['rows'].values()):,} rows and {len(manifest['files']):,} files.")
    for fault in manifest["faults"]:
        print(f"{fault} was missing, or did not match its hash, when the backup was made.")
    return int(bool(manifest["faults"]))


def backup(path: Path) -> int:
    """It holds password hashes and authenticator keys, so only its owner may read it."""
    if path.exists():
        raise _refuse("is there already; choose a new name")
    draft = path.with_name(f"{path.name}.unfinished")
    try:
        with (
            open(draft, "wb", opener=lambda name, flags: os.open(name, flags, 0o600)) as file,
            zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive,
        ):
            manifest = _write(archive)
        draft.rename(path)
    except OSError as error:
        raise _refuse(f"cannot be written: {error.strerror}") from None
    finally:
        draft.unlink(missing_ok=True)
    return _report("Backed up", manifest)


def _prepare(migrations: list[tuple[str, str]]) -> None:
    """Bring an empty database to where the backup's was."""
    executor = MigrationExecutor(connection)
    if any(each not in executor.loader.graph.nodes for each in migrations):
        raise _refuse("is from a newer Headwall; upgrade first")
    with connection.cursor() as cursor:
        if (
            "auth_user" in connection.introspection.table_names()
            and cursor.execute("SELECT 1 FROM auth_user LIMIT 1").fetchone()
        ):
            raise _refuse("this installation already has accounts; restore into a new database")
    executor.migrate(migrations)


def _load(archive: zipfile.ZipFile, manifest: dict[str, Any], models: list[Any]) -> None:
    for name in manifest["files"]:
        with archive.open(f"files/{name}") as file:
            if default_storage.exists(name):
                if _hash_of(name) != hashlib.sha256(file.read()).hexdigest():
                    raise _refuse(f"this installation has another file called {name}")
            else:
                default_storage.save(name, File(file))
    for model in models:
        for line in io.TextIOWrapper(archive.open(f"rows/{model._meta.label}.jsonl"), "utf-8"):
            row, fields = json.loads(line), model._meta.concrete_fields
            values = {
                f.attname: None if row[f.attname] is None else f.to_python(row[f.attname])
                for f in fields
            }
            # Raw, so that times stay as they were.
            model(**values).save_base(raw=True, force_insert=True)
        if model._base_manager.count() != manifest["rows"][model._meta.label]:
            raise _refuse(f"is damaged: rows of {model._meta.label} are missing")
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), models):
            cursor.execute(statement)
    if faults := set(_faults(models)) - set(manifest["faults"]):
        raise _refuse(f"{min(faults)} does not match its hash, so no row was restored")


def restore(path: Path) -> int:
    try:
        with zipfile.ZipFile(path) as archive:
            manifest = json.loads(archive.read(MANIFEST))
            if manifest["format"] != FORMAT:
                raise _refuse("is from a newer Headwall; upgrade first")
            if damaged := archive.testzip():
                raise _refuse(f"is damaged, in {damaged}")
            _prepare(migrations := [(app, name) for app, name in manifest["migrations"]])
            with transaction.atomic():
                _load(archive, manifest, _models(migrations))
    except (zipfile.BadZipFile, zlib.error, KeyError, json.JSONDecodeError):
        raise _refuse("is not a whole Headwall backup") from None
    except OSError as error:
        raise _refuse(f"cannot be restored: {error}") from None
    migrate()
    return _report("Restored", manifest)
