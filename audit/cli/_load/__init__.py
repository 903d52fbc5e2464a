"""`audit load`."""

import click

from audit.cli._load import _inputs, _readings, _records
from audit.cli._output import example


@click.group(
    commands=[*_inputs.COMMANDS, *_records.COMMANDS, *_readings.COMMANDS],
    epilog=example("audit load manifest manifest.csv", "audit load contests results.xlsx"),
)
def command() -> None:
    """Load manifests, results, cast vote records or readings.

    A PATH is a CSV, TSV, xlsx, xls or ods file, or a folder or zip of them. Before the freeze,
    loading again replaces what was loaded.
    """
