"""The steps that happen once: start, freeze and seed."""

from collections.abc import Mapping
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from audit._errors import AuditError, suggestion
from audit._words import listed, percent
from audit.election._audit import Audit
from audit.election._inputs import Settings
from audit.risk._evidence import DEFAULT_METHODS, METHODS, default_method
from audit.risk._frames import frames_of
from audit.sampling._orders import FOCUSED_PRICE, SAMPLERS, WEIGHTED_SAMPLERS
from audit.store._store import load, opened
from audit.workflow._cautions import seed_doubt
from audit.workflow._steps import (
    SEED_STEP,
    Done,
    Heed,
    before_freeze,
    require_frozen,
    require_unfrozen,
)
from audit.workflow.draw._extra import clauses, rule_faults
from audit.workflow.prepare._arrivals import missing_files
from audit.workflow.prepare._reconciling import notes, ready


def setting_faults(settings: Settings) -> list[str]:
    found = [] if settings.name.strip() else ["The audit needs a name."]
    if not 0 < settings.risk_limit < 0.5:
        found.append("The risk limit must lie between 0% and 50%. Usual limits are 1% to 10%.")
    samplers = (*SAMPLERS, *WEIGHTED_SAMPLERS)
    choices = {"kind": (*DEFAULT_METHODS,), "method": (*METHODS,), "sampler": samplers}
    for what, known in choices.items():
        if (chosen := getattr(settings, what)) not in known:
            near = suggestion(chosen, known)
            found.append(f'There is no {what} "{chosen}".{near} Choose from {", ".join(known)}.')
    if settings.kind == "batch" and settings.sampler != "sha256":
        found.append("A batch audit draws by weight, which only --sampler sha256 does.")
    elif settings.kind != "comparison" and settings.sampler in WEIGHTED_SAMPLERS:
        found.append(
            f"The sampler {settings.sampler} is only for --kind comparison. For another kind, "
            "give --sampler sha256."
        )
    if settings.extra_batches and settings.kind != "batch":
        found.append('Only --kind batch has extra batches. For another, give --extra-batches "".')
    try:
        clauses(settings.extra_batches)
    except AuditError as error:
        found.append(error.message)
    return found


def _tidied(settings: Settings) -> Settings:
    """As they are stored, from what was typed. With no method, the default is taken."""
    sampler, rule = settings.sampler.lower(), " ".join(settings.extra_batches.split())
    method = settings.method.lower() or default_method(settings.kind, sampler)
    name = settings.name.strip()
    settings = replace(settings, name=name, method=method, sampler=sampler, extra_batches=rule)
    if found := setting_faults(settings):
        raise AuditError(" ".join(found))
    return settings


def setting_warnings(settings: Settings) -> list[str]:
    return [FOCUSED_PRICE] if settings.sampler == "focused" else []


def init(db: Path, typed: Settings) -> Done:
    settings = _tidied(typed)
    started = f'Started the {settings.kind} audit "{settings.name}"'
    limit = f"with a risk limit of {percent(settings.risk_limit)}"
    with opened(db, create=True) as store:
        store.put_settings(settings)
        store.record("init", f"{started}, {limit} and the method {settings.method}.")
        step = before_freeze(store.inputs())
    figures = {**asdict(settings), "db": str(db)}
    return Done(f"{started} in {db}, {limit}.", figures, setting_warnings(settings), step)


def change_settings(db: Path, changes: Mapping[str, Any]) -> Done:
    """A method that was the default follows the kind and the sampler."""
    with opened(db, write=bool(changes)) as store:
        audit = store.load()
        old = new = audit.inputs.settings
        if changes:
            require_unfrozen(audit)
            method = "" if old.method == default_method(old.kind, old.sampler) else old.method
            new = _tidied(replace(old, **{"method": method, **changes}))
        was, now = _in_words(old), _in_words(new)
        changed = [f"{key} from {was[key]} to {now[key]}" for key in now if now[key] != was[key]]
        summary = f"Changed {listed(changed)}." if changed else "The settings stay as they are."
        if new != old:
            store.put_settings(new)
            store.record("set", summary)
    step = "run `audit status`."
    if not audit.fingerprint:
        step = before_freeze(replace(audit.inputs, settings=new))
    details = [f"{key}: {value}" for key, value in now.items()]
    return Done(summary, asdict(new), setting_warnings(new), step, details)


def _in_words(settings: Settings) -> dict[str, str]:
    return {
        "name": f'"{settings.name}"',
        "kind": settings.kind,
        "risk limit": percent(settings.risk_limit),
        "method": settings.method,
        "sampler": settings.sampler,
        "entry": "double" if settings.double_entry else "single",
        "label": f'"{settings.label}"' if settings.label else "none",
        "extra batches": f'"{settings.extra_batches}"' if settings.extra_batches else "none",
    }


def freeze(db: Path, heed: Heed) -> Done:
    """It warns of the differences between the inputs that it locks in."""
    with opened(db, write=True) as store:
        audit = store.load()
        if audit.fingerprint:
            raise AuditError(
                f"The audit is frozen already, with fingerprint {audit.fingerprint}. "
                "`audit status` names the next step."
            )
        loaded, inputs = audit.inputs, ready(audit).inputs
        if unfit := list(rule_faults(inputs)):
            raise AuditError(
                "The rule for extra batches does not fit. Change it with "
                "`audit set --extra-batches RULE`.",
                unfit,
            )
        remarks = list(dict.fromkeys([*missing_files(inputs), *notes(frames_of(inputs))]))
        heed(remarks)
        store.put_contests(inputs.contests)
        if inputs.manifest.batches != loaded.manifest.batches:
            store.put_batches(inputs.manifest.batches)
        for name in sorted(loaded.exports.keys() | inputs.exports.keys()):
            if loaded.exports.get(name) != inputs.exports.get(name):
                store.put_export(name, inputs.exports.get(name))
        fingerprint = inputs.fingerprint()
        store.put_fingerprint(fingerprint)
        store.record(
            "freeze",
            f"Froze the inputs and settings, with fingerprint {fingerprint}.",
            fingerprint=fingerprint,
            parts=inputs.digests(),
        )
    summary = f"The audit is frozen. Its fingerprint is\n\n  {fingerprint}"
    return Done(summary, {"fingerprint": fingerprint}, remarks, SEED_STEP)


def set_seed(db: Path, seed: str, heed: Heed) -> Done:
    if not (seed.isascii() and seed.isdigit()):
        raise AuditError(f'"{seed}" is not a seed. Type the digits as rolled, with no spaces.')
    with opened(db, write=True) as store:
        _require_no_seed(store.load())
        doubts = [doubt] if (doubt := seed_doubt(seed)) else []
        heed(doubts)
        store.put_seed(seed)
        store.record("seed", f"Set the seed to {seed}.", seed=seed)
    return Done(f"The seed is {seed}.", {"seed": seed}, doubts, "draw round 1 with `audit draw`.")


def require_seed_due(db: Path) -> None:
    """So that nobody types twenty digits twice in vain."""
    _require_no_seed(load(db))


def _require_no_seed(audit: Audit) -> None:
    require_frozen(audit)
    if audit.seed is not None:
        raise AuditError(
            f"The seed is already {audit.seed}, and an audit has only one. If it was mistyped, "
            "start a new audit with --db, and say so publicly."
        )
