"""The steps that happen once: start, freeze and seed."""

from pathlib import Path

from audit._errors import AuditError, suggestion
from audit._words import percent, plural
from audit.election._inputs import Settings
from audit.risk._evidence import DEFAULT_METHODS, METHODS
from audit.risk._frames import frames_of
from audit.sampling._orders import SAMPLERS
from audit.store._store import opened
from audit.workflow._steps import require_frozen
from audit.workflow.prepare._reconciling import notes, ready

_DICE = 20


def default_method(kind: str) -> str:
    return DEFAULT_METHODS[kind]


def setting_faults(settings: Settings) -> list[str]:
    found = [] if settings.name.strip() else ["The audit needs a name."]
    if not 0 < settings.risk_limit < 0.5:
        found.append("The risk limit must lie between 0% and 50%. Usual limits are 1% to 10%.")
    choices = {"kind": (*DEFAULT_METHODS,), "method": (*METHODS,), "sampler": SAMPLERS}
    for what, known in choices.items():
        if (chosen := getattr(settings, what)) not in known:
            near = suggestion(chosen, known)
            found.append(f'There is no {what} "{chosen}".{near} Choose from {", ".join(known)}.')
    if settings.kind == "batch" and settings.sampler != "sha256":
        found.append("A batch audit draws by weight, which only the sampler sha256 does.")
    return found


def init(db: Path, settings: Settings) -> None:
    if found := setting_faults(settings):
        raise AuditError(" ".join(found))
    with opened(db, create=True) as store:
        store.put_settings(settings)
        store.record(
            "init",
            f'Started the {settings.kind} audit "{settings.name}", with a risk limit of '
            f"{percent(settings.risk_limit)} and the method {settings.method}.",
        )


def freeze(db: Path) -> tuple[str, list[str]]:
    """The fingerprint, and the differences between the inputs that it locks in."""
    with opened(db, write=True) as store:
        audit = store.load()
        if audit.fingerprint:
            raise AuditError(
                f"The audit is frozen already, with fingerprint {audit.fingerprint}. "
                "`audit status` names the next step."
            )
        loaded, inputs = audit.inputs, ready(audit).inputs
        remarks = list(notes(frames_of(inputs)))
        store.put_contests(inputs.contests)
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
    return fingerprint, remarks


def set_seed(db: Path, seed: str) -> list[str]:
    """Returns warnings."""
    if not (seed.isascii() and seed.isdigit()):
        raise AuditError(f'"{seed}" is not a seed. Type the digits as rolled, with no spaces.')
    with opened(db, write=True) as store:
        audit = store.load()
        require_frozen(audit)
        if audit.seed is not None:
            raise AuditError(
                f"The seed is already {audit.seed}, and an audit has only one. If it was mistyped, "
                "start a new audit with --db, and say so publicly."
            )
        store.put_seed(seed)
        store.record("seed", f"Set the seed to {seed}.", seed=seed)
    if len(seed) >= _DICE:
        return []
    digits = plural(len(seed), "digit")
    return [f"The seed has only {digits}. With under {_DICE}, it may be guessed."]
