"""Results into pages, plots and workbooks. Private. Start at `_pages`, which fills the templates.

`_report` is the audit's report, and `_paperwork` what boards print; their parts share their names.
`_bounds`, `_replay` and `_simulation` are the pages of those commands, with plots from `_svg`.
"""
