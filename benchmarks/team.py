"""A team's installation: a database and a queue of its own, and processes on loopback."""

import getpass
import os
import socket
import subprocess
import sys
import tempfile
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from urllib.parse import urlsplit

import django
import psycopg
import redis

POSTGRES = os.environ.get("TEST_POSTGRES_URL", f"postgres://{getpass.getuser()}@127.0.0.1/postgres")
REDIS = os.environ.get("TEST_REDIS_URL", "redis://127.0.0.1:6379/0")


@contextmanager
def installation() -> Iterator[None]:
    name = f"headwall_benchmark_{uuid.uuid4().hex}"
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    with (
        psycopg.connect(POSTGRES, autocommit=True) as server,
        tempfile.TemporaryDirectory() as home,
    ):
        server.execute(f"CREATE DATABASE {name}".encode())
        os.environ.update(
            DJANGO_SETTINGS_MODULE="headwall.settings",
            DATABASE_URL=urlsplit(POSTGRES)._replace(path=f"/{name}").geturl(),
            REDIS_URL=REDIS,
            HEADWALL_QUEUE=name,
            HEADWALL_HOME=home,
            HEADWALL_LISTEN=f"127.0.0.1:{port}",
            HEADWALL_ADDRESS="",
        )
        try:
            django.setup()
            subprocess.run(
                [sys.executable, "-m", "headwall", "migrate"], check=True, stdout=sys.stderr
            )
            yield
        finally:
            server.execute(f"DROP DATABASE {name} WITH (FORCE)".encode())
            queue: Any = redis.Redis.from_url(REDIS)
            queue.delete(name, *queue.keys(f"*{name}*"))


@contextmanager
def running(*words: str) -> Iterator[None]:
    with subprocess.Popen(
        [sys.executable, "-m", "headwall", *words],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    ) as process:
        try:
            yield
        finally:
            process.terminate()
