"""When counting by hand is cheaper than sampling on. This advice never confirms a contest."""

from dataclasses import replace

from audit.planning._forecast import hopeless
from audit.risk._measuring import Measurer
from audit.risk._verdicts import ContestResult, verdict

_CHEAPER = "Sampling on would cost about as much as counting every card by hand."


def advised_results(measurer: Measurer, *, bounds: bool = True) -> tuple[ContestResult, ...]:
    """Each contest's verdict, with `continue` turned to `hand-count` where that is cheaper."""
    method, limit = measurer.settings.method, measurer.settings.risk_limit
    results = []
    for frame in measurer.frames:
        result = verdict(measurer, frame, bounds=bounds)
        going = result.is_open and result.state == "continue"
        if going and hopeless(frame.urn, measurer.sample(frame), method, limit):
            result = replace(result, state="hand-count", explanation=_CHEAPER)
        results.append(result)
    return tuple(results)
