#!/usr/bin/env bash
# Runs all tests: those of the Rust crates, and those of the Python package as pip installs it.
# It needs Rust and Python 3.11 or later, and keeps all else under target/.
set -euo pipefail
cd "$(dirname "$0")/.."

# The tests on public graphs are shown as ignored unless PPRLAB_DATA names their folder.
# With --workspace, cargo gives the dependencies the features that the Python package needs too,
# so pip has only that one crate left to build.
cargo test --workspace -- ${PPRLAB_DATA:+--include-ignored}

python3 -m venv target/python
MATURIN_PEP517_ARGS="--profile dev" target/python/bin/pip install --quiet --disable-pip-version-check '.[test]'
PATH="$PWD/target/python/bin:$PATH" pytest -q
