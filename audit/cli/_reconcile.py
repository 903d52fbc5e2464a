"""`audit reconcile`."""

import click

from audit.cli._output import example, finish, json_option, say, table


@click.command(epilog=example("audit reconcile"))
@json_option
@click.pass_context
def command(ctx: click.Context, as_json: bool) -> None:
    """Show where manifest, results and cast vote records differ.

    Batch by batch and candidate by candidate. Exits with status 1 if there is a difference.
    """
    from audit.workflow.prepare._reconciling import reconcile

    found = reconcile(ctx.obj)
    differs = bool(found.cards or found.votes or found.faults)

    def show() -> None:
        if not differs:
            say("The inputs agree.")
        if found.cards:
            say("Cards:")
            table(
                ["Batch", "Manifest", "Cast vote records"],
                [(str(g.batch), *g[1:]) for g in found.cards],
            )
        if found.votes:
            say("\nVotes:")
            table(
                ["Contest", "Candidate", "Reported", "Voting system", "Where"],
                [(*gap[:4], str(gap.batch or "whole contest")) for gap in found.votes],
            )
        for title, lines in (("These stop the freeze", found.faults), ("Note", found.notes)):
            if lines:
                say(f"\n{title}:\n" + "\n".join(f"  - {line}" for line in lines))

    data = {
        "cards": [{**gap._asdict(), "batch": gap.batch._asdict()} for gap in found.cards],
        "votes": [{**g._asdict(), "batch": g.batch and g.batch._asdict()} for g in found.votes],
        "faults": found.faults,
        "notes": found.notes,
    }
    finish(as_json, data, found.next_step, show)
    ctx.exit(int(differs))
