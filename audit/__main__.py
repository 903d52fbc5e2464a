"""`python -m audit` is the `audit` command."""

from audit.cli._main import main

if __name__ == "__main__":
    main(prog_name="audit")
