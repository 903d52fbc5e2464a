"""Folders that lie at the top of a checkout, and inside the package once installed."""

from pathlib import Path


def shipped(folder: str) -> Path:
    """The path of `templates` or `sample_ballots`."""
    package = Path(__file__).parent
    beside = package.parent / folder
    in_checkout = (package.parent / "pyproject.toml").is_file() and beside.is_dir()
    return beside if in_checkout else package / f"_{folder}"
