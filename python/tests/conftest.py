import json
import subprocess
import sys
from pathlib import Path

import pytest


@pytest.fixture(autouse=True)
def in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def command():
    """Runs the installed command, and gives its JSON without the seconds."""

    def run(*words):
        program = Path(sys.executable).with_name("pprlab")
        done = subprocess.run([program, *words, "--json"], capture_output=True, check=True)
        return json.loads(done.stdout) | {"seconds": None}

    return run
