"""`audit log`."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

from audit.cli._output import finish, on_audit, place_json, say

if TYPE_CHECKING:
    from audit.workflow.publish._journal import Change, Step


@on_audit("audit log")
def command(db: Path, as_json: bool) -> None:
    """Show the journal: every step, correction and note, oldest first.

    Each entry's hash covers all entries before it. Write down the last hash at the end of the
    day: if it is still in the journal later, nothing up to it was changed.
    """
    from audit.workflow.publish._journal import journal

    steps, cautions = journal(db)
    data = {
        "entries": list(map(_as_json, steps)),
        "hash": steps[-1].entry.hash,
        "cautions": cautions,
    }
    finish(as_json, data, "run `audit status`.", lambda: _show(steps, cautions))


def _as_json(step: "Step") -> dict[str, Any]:
    def changes(found: "tuple[Change, ...]") -> list[dict[str, Any]]:
        keys = ("contest", "old", "new", "board", "reason")
        return [place_json(c.place) | {key: getattr(c, key) for key in keys} for c in found]

    keys = ("number", "time", "action", "summary", "previous", "hash")
    return {
        **{key: getattr(step.entry, key) for key in keys},
        "files": step.entry.details.get("files", []),
        "corrections": changes(step.corrections),
        "set_aside": changes(step.set_aside),
        "notes": [place_json(at) | {"kind": kind, "text": text} for at, kind, text in step.notes],
    }


def _show(steps: "list[Step]", cautions: list[str]) -> None:
    width = len(str(len(steps)))
    for step in steps:
        entry = step.entry
        time = entry.time.replace("T", " ").replace("Z", " UTC")
        say(f"{entry.number:>{width}}  {time}  {entry.hash[:12]}  {entry.action}")
        lines = [entry.summary]
        if files := entry.details.get("files"):
            lines.append(f"From {', '.join(files)}")
        for c in step.corrections:
            lines += [f'{c.place}, "{c.contest}"', f"  Was: {c.old}", f"  Now: {c.new}"]
            lines.append(f"  Reason: {c.reason}")
        lines += [f'Typed for "{c.contest}", and not counted: {c.new}' for c in step.set_aside]
        lines += [f"{at}, {kind.replace('-', ' ')}: {text}" for at, kind, text in step.notes]
        for line in lines:
            say(" " * (width + 2) + " ".join(line.splitlines()))
    if cautions:
        say("\nCautions:\n" + "\n".join(f"  - {caution}" for caution in cautions))
    say(f"\nThe chain of hashes is unbroken. The last one is\n{steps[-1].entry.hash}")
