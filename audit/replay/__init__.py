"""Other systems' audits, recomputed from their published files by their own methods. Private.

Start at `_run`, which sorts the `_files` and hands them to `_colorado`, `_arlo` or `_plain`. Those
find tables with `_rows`, compare figures with `_figures`, and tell an `_account`, which withdraws
any difference that may be our misreading. `_risks`, `_macro` and `_suite` hold the official
formulas; `_hindsight` runs our own tests, and plays no part in the verdict.
"""
