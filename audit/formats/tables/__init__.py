"""Any spreadsheet into rows.

Start at `_tables`, which reads the files that `_sources` finds. `_gather` then picks the tables
of one of the `_layouts`, by their `_headers`, and gives their `_rows`.
"""
