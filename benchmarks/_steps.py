"""An audit's steps, run as a user runs them."""

import json
import subprocess
from pathlib import Path
from typing import Any

from benchmarks._measure import AUDIT

SEED = "06712221796172622814"


def run(db: Path, *words: object) -> dict[str, Any]:
    command = [*AUDIT, "--db", str(db), *map(str, words), "--json"]
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode:
        raise SystemExit(done.stderr)
    return json.loads(done.stdout)


def start(db: Path, kind: str, *options: str, **inputs: Path) -> None:
    """Load each input by its keyword, freeze, and set the seed."""
    run(db, "init", "--name", "Benchmark", "--risk-limit", "5%", "--kind", kind, *options)
    for what, path in inputs.items():
        run(db, "load", what.replace("_", "-"), path)
    run(db, "freeze")
    run(db, "seed", SEED)
