"""docker-compose.yml, without Docker: against its schema, and its commands as plain processes."""

import json
import re
import subprocess
import sys
from contextlib import ExitStack
from http.client import HTTPConnection
from pathlib import Path

import yaml

from tests.analysis.studies import example, studied
from tests.processes import environment, free_port, headwall, running, wait_for
from tests.visitor import Visitor

ROOT, PROGRAMS = Path(__file__).parents[2], Path(sys.executable).parent
FILE = ROOT / "docker-compose.yml"
SERVICES = yaml.safe_load(FILE.read_text())["services"]
GIVEN = {
    "POSTGRES_PASSWORD": "unused",
    "HEADWALL_SECRET_KEY": "a key for the tests, of more than fifty characters, 0123456789",
    "HEADWALL_ADDRESS": "https://dams.example",
}


def settings_of(service):
    def filled(match):
        return GIVEN[match[1]] if match[2] == "?" else match[3]

    pattern = re.compile(r"\$\{(\w+):([-?])(.*?)\}")
    return {k: pattern.sub(filled, v) for k, v in SERVICES[service]["environment"].items()}


def program(words):
    return [PROGRAMS / words[0], *words[1:]]


def test_the_file_meets_the_compose_schema():
    command = [PROGRAMS / "check-jsonschema", "--builtin-schema", "vendor.compose-spec", FILE]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout


def test_no_secret_has_a_default_and_only_the_web_is_published():
    text = FILE.read_text()
    assert set(re.findall(r"\$\{(\w+):\?", text)) == GIVEN.keys()
    assert not re.search(r"(PASSWORD|KEY)(:-|\})", text)
    assert {name: each["ports"] for name, each in SERVICES.items() if "ports" in each} == {
        "web": ["127.0.0.1:8000:8000"]
    }
    assert [name for name, each in SERVICES.items() if "healthcheck" not in each] == ["migrate"]
    assert re.findall(r"^USER (.*)", (ROOT / "Dockerfile").read_text(), re.M) == ["headwall"]


def test_the_deployment_check_is_clean(tmp_path):
    env = environment(tmp_path, **settings_of("web")) | {"DATABASE_URL": ""}
    done = headwall(env, "manage", "check", "--deploy", "--fail-level", "WARNING")
    assert (done.returncode, done.stderr) == (0, "")


def test_its_commands_make_a_working_installation(services, tmp_path):
    port = free_port()
    question = yaml.safe_load((ROOT / "examples/studies/fragility.yaml").read_text())

    def env_of(name):
        here = {
            "HEADWALL_LISTEN": f"127.0.0.1:{port}",
            "HEADWALL_HEARTBEAT_FILE": str(tmp_path / name),
        }
        return environment(tmp_path / "home", **settings_of(name) | services | here)

    def succeeds(name, words):
        return subprocess.run(program(words), env=env_of(name), capture_output=True).returncode == 0

    def healthy(name):
        return succeeds(name, SERVICES[name]["healthcheck"]["test"][1:])

    assert not succeeds("web", SERVICES["web"]["command"])
    assert succeeds("migrate", SERVICES["migrate"]["command"])
    with ExitStack() as stack:
        for name in (names := ("web", "runs", "studies")):
            assert not healthy(name)
            stack.enter_context(
                running(program(SERVICES[name]["command"]), env_of(name), tmp_path / f"{name}.log")
            )
        wait_for(lambda: all(map(healthy, names)), "the health checks")
        (plain := HTTPConnection("127.0.0.1", port)).request("GET", "/")
        assert plain.getresponse().headers["Location"].startswith("https://")

        link = headwall(env_of("web"), "sign-in", "engineer").stdout.strip()
        user = Visitor(link, proxy_to=port)
        project = user.imported("yankee-wall")
        study = user.json(project["links"]["studies"], "POST", {"question": question})
        run = user.finished(user.json(project["links"]["runs"], "POST"))
        assert run["url"].startswith("https://dams.example/")
        assert user.pdf_of(run).startswith(b"%PDF")
        assert all(cookie.secure for cookie in user.cookies)
        rows = user.json(user.finished(study)["result"])["rows"]
        logs = {name: (tmp_path / f"{name}.log").read_text() for name in names}
    assert rows == studied(example("yankee-wall"), pieces=1, **question).rows
    lines = {name: list(map(json.loads, log.splitlines())) for name, log in logs.items()}
    assert {each.get("kind") for each in lines["runs"]} - {None} == {"Run", "Report"}
    assert {each.get("kind") for each in lines["studies"]} - {None} == {"Study", "StudyPiece"}
    assert "sign-in/<str:secret>/" in {each.get("route") for each in lines["web"]}
    assert link.split("/")[-2] not in logs["web"]


def test_the_settings_that_a_team_may_want_are_forwarded():
    given = SERVICES["web"]["environment"]
    for name in (
        "REVIEW_DAYS",
        "JOB_MINUTES",
        "HOSTS",
        "STORAGE",
        "LEASE_SECONDS",
        "REQUESTS_A_MINUTE",
    ):
        assert given[f"HEADWALL_{name}"].startswith(f"${{HEADWALL_{name}:-")
