"""The one way to compare a published figure with ours."""

from dataclasses import dataclass
from decimal import Decimal, InvalidOperation

from audit._words import percent, risk_text
from audit.replay._account import Account, Part

_ARITHMETIC_ERROR = 1e-11


@dataclass(frozen=True)
class Printed:
    """A published figure, which stands for every number that rounds to it."""

    text: str
    value: float
    slack: float

    @classmethod
    def read(cls, text: str, decimals: int = 0, percentage: bool = False) -> "Printed | None":
        """`decimals` is the fewest that were meant, since trailing zeros are often cut."""
        scale = 100 if percentage or text.endswith("%") else 1
        try:
            number = Decimal(text.removeprefix("<").removesuffix("%"))
        except InvalidOperation:
            return None
        if not number.is_finite() or abs(number.adjusted()) > 300:
            return None
        value, text = float(number / scale), text.removesuffix("%") + "%" * (scale > 1)
        if text.startswith("<"):
            return cls(text, value, value)
        last_digit = min(int(number.as_tuple().exponent), -decimals)
        return cls(text, value, 0.5 * 10.0**last_digit / scale)

    def agrees(self, number: float) -> bool:
        if self.text.startswith("<"):
            return number <= self.value
        return abs(number - self.value) <= self.slack * (1 + 1e-5) + number * _ARITHMETIC_ERROR

    def beside(self, number: float) -> str:
        """A number in this figure's own form."""
        return percent(number) if self.text.endswith("%") else f"{number:.10f}"


@dataclass(frozen=True)
class Risk:
    """What the official formula gives, before it is cut off at 1."""

    value: float
    others: tuple[float, ...] = ()
    """What other versions of the official software give."""
    most: float | None = None
    """If set, the files only place the risk between `value` and this."""
    doubt: str = ""
    """Why another published figure would prove nothing."""

    def match(self, published: Printed) -> float | None:
        cut = ((min(risk, 1.0), risk) for risk in (self.value, *self.others))
        return next((risk for both in cut for risk in both if published.agrees(risk)), None)


def compare_risk(
    subject: str,
    risk: Risk,
    published: Printed | None,
    where: str,
    met_limit: float | None,
    findings: Account,
) -> tuple[float | None, bool]:
    """The recomputed risk, if there is one to show, and whether it is the published one.

    `met_limit` is the risk limit, if the same place says that it was met.
    """
    agreed = risk.match(published) if published else None
    shown = min(risk.value, 1.0) if agreed is None else agreed
    known = risk.most is None or agreed is not None
    if published and agreed is None:
        said = f"{subject}: the published risk is {published.text} ({where})"
        ours = f"the recomputed risk is {published.beside(shown)}"
        if risk.most is not None:
            ours = f"these files put it between {percent(shown)} and {percent(min(risk.most, 1))}"
        if risk.most is not None and shown <= published.value <= risk.most:
            findings.unchecked(f"{said}. That is possible: {ours}.")
        elif risk.doubt:
            findings.unchecked(f"{said}, and {ours}. That proves nothing, since {risk.doubt}.")
            known = False
        else:
            findings.differs(f"{said}, but {ours}.", Part.RISK)
    judged = shown if known or published is None else published.value
    if met_limit is not None and judged > met_limit:
        findings.differs(
            f"{subject}: {where} says that the risk limit of {percent(met_limit)} was met, but the "
            f"risk is {risk_text(judged)}.",
            Part.RISK,
        )
    return shown if known else None, agreed is not None


def compare_given(
    name: str, method: str, risk: float, published: Printed | None, findings: Account
) -> tuple[float | None, bool]:
    """For files with no place for the official risk, which the user may give."""
    shown, matches = compare_risk(name, Risk(risk), published, "as given", None, findings)
    said = f"{name}: the risk after the last draw is {shown:.6f}, by {method}"
    if published is None:
        findings.caution(
            f"{said}. The files hold no official risk, so the verdict covers the draw alone. Give "
            "it with --published-risk."
        )
    elif matches:
        findings.matches(f"{said}, which agrees with the published {published.text}.")
    return shown, matches
