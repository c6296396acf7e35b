#!/usr/bin/env python3
"""Check that Rust programs written against the last release still compile.

There are two checks. The release's own command, Python binding, tests and examples are compiled
against today's libraries, which catches a changed signature. And every item, method, field, variant
and trait implementation in the release's documentation must still be in today's.
"""

import io
import os
import re
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

RELEASE = "e5092db"
ROOT = Path(__file__).resolve().parent.parent
WORK = ROOT / "target" / "released"
LIBRARIES = ["oracle", "query", "adversary"]
DOCUMENTED = ["pprlab", *(f"pprlab_{name}" for name in LIBRARIES)]
ANCHOR = re.compile(
    r'id="((?:method|tymethod|structfield|variant|associatedconstant)\.[\w.]+|impl-[^"]+)"'
)

# Stands for the manifest of a released library, of which only the tests and examples are kept.
TESTS_MANIFEST = """
[package]
name = "released-{name}"
edition.workspace = true

[features]
webgraph = ["pprlab-oracle/webgraph"]

[dependencies]
{dependencies}
"""


def cargo(folder: Path, target: Path, *words: str) -> None:
    environment = os.environ | {"CARGO_TARGET_DIR": str(target)}
    subprocess.run(["cargo", *words, "--quiet"], cwd=folder, env=environment, check=True)


def unpack(name: str) -> Path:
    """A fresh copy of the release."""
    folder = WORK / name
    shutil.rmtree(folder, ignore_errors=True)
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=True)
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder)
    return folder


def rewrite(file: Path, old: str, new: str) -> None:
    file.write_text(file.read_text().replace(old, new))


def compile_released_programs() -> None:
    folder = unpack("programs")
    shutil.copy(ROOT / "Cargo.lock", folder)
    rewrite(folder / "Cargo.toml", 'path = "', f'path = "{ROOT}/')
    rewrite(
        folder / "experiments" / "Cargo.toml",
        '[package]\nname = "pprlab"',
        '[lib]\nname = "pprlab"\n\n[package]\nname = "released-pprlab"',
    )
    for name in LIBRARIES:
        manifest = folder / "crates" / name / "Cargo.toml"
        used = set(re.findall(r"^([\w-]+)\.workspace", manifest.read_text().split("[dep")[1], re.M))
        lines = [f"{crate}.workspace = true" for crate in sorted(used | {f"pprlab-{name}"})]
        manifest.write_text(TESTS_MANIFEST.format(name=name, dependencies="\n".join(lines)))
        shutil.rmtree(manifest.parent / "src")
    cargo(folder, WORK / "target", "check", "--workspace", "--all-targets", "--all-features")


def documented(folder: Path, target: Path) -> set[str]:
    """Each public page of the documentation, and each anchor on it."""
    for crate in DOCUMENTED:
        shutil.rmtree(target / "doc" / crate, ignore_errors=True)
    cargo(folder, target, "doc", "--workspace", "--no-deps", "--lib", "--all-features")
    found = set()
    for page in (page for crate in DOCUMENTED for page in (target / "doc" / crate).rglob("*.html")):
        text = page.read_text()
        # A redirection stands at an item's private path.
        if 'http-equiv="refresh"' not in text:
            name = str(page.relative_to(target / "doc"))
            own = text.split('id="blanket-implementations"')[0]
            found |= {name, *(f"{name}#{anchor}" for anchor in ANCHOR.findall(own))}
    return found


def main() -> None:
    compile_released_programs()
    released = documented(unpack("source"), WORK / "target")
    missing = released - documented(ROOT, ROOT / "target")
    if missing or not released:
        sys.exit(f"Gone since {RELEASE}:\n" + "\n".join(sorted(missing)))
    print(f"The programs of {RELEASE} compile, and all {len(released)} of its entries are there.")


if __name__ == "__main__":
    main()
