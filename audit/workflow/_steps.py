"""The order of an audit's steps."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from audit._errors import AuditError
from audit.election._audit import Audit
from audit.election._inputs import Inputs
from audit.formats.inputs._batch_names import BatchFinder
from audit.workflow.prepare._arrivals import missing_files
from audit.workflow.prepare._faults import missing_step

PLAN_STEP = "see the workload with `audit plan`, then run `audit freeze`."
SEED_STEP = "publish the fingerprint, roll 20 dice in public, and run `audit seed DIGITS`."

Heed: TypeAlias = Callable[[Sequence[str]], None]
"""Takes the warnings of a step that cannot be undone, before it acts. It raises to stop it."""


@dataclass(frozen=True)
class Done:
    """What a step did, for the user and for programs."""

    summary: str
    figures: dict[str, Any]
    warnings: Sequence[str]
    next_step: str
    details: Sequence[str] = ()
    """Lines to show under the summary."""


def before_freeze(inputs: Inputs) -> str:
    """The next step of an audit that is not frozen."""
    check = "" if inputs.settings.kind == "polling" else "check the inputs with `audit reconcile`, "
    if step := missing_step(inputs):
        return step
    late = "load the files that are missing. When all are in, "
    return (late if missing_files(inputs) else "") + check + PLAN_STEP


def is_in_words(reason: str) -> bool:
    """A stray key is no reason."""
    return sum(map(str.isalpha, reason)) > 1


def require_reason(reason: str) -> str:
    if not is_in_words(reason):
        raise AuditError("Give a reason in words, with --reason TEXT. The report prints it.")
    return " ".join(reason.split())


def require_unfrozen(audit: Audit) -> None:
    if audit.fingerprint:
        raise AuditError(
            f"The audit is frozen, with fingerprint {audit.fingerprint}, so its inputs cannot "
            "change. To change them, start a new audit with --db, and roll a new seed for it."
        )


def require_frozen(audit: Audit) -> None:
    if not audit.fingerprint:
        step = missing_step(audit.inputs)
        first = f"First {step} Then run" if step else "First run"
        raise AuditError(f"The audit is not frozen yet. {first} `audit freeze`.")


def require_seed(audit: Audit) -> str:
    require_frozen(audit)
    if audit.seed is None:
        raise AuditError(f"The audit has no seed yet. First {SEED_STEP}")
    return audit.seed


def require_draw(audit: Audit) -> None:
    """Extra batches can be counted before any is drawn."""
    require_seed(audit)
    if not (audit.draws or any(group.kind == "extra" for group in audit.groups)):
        raise AuditError("Nothing has been drawn yet. Run `audit draw` first.")


def known_jurisdiction(audit: Audit, typed: str) -> str:
    """The manifest's spelling of it. Empty, for all of them, only if nothing was typed."""
    name = BatchFinder(audit.inputs.manifest.batches).jurisdiction(typed.strip())
    if typed.strip() and not name:
        raise AuditError("The manifest names no jurisdictions, so leave out --jurisdiction.")
    return name
