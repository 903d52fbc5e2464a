"""Colorado's audits, from the files of its Audit Center.

Start at `_replay`, which reads `_tables` and checks the `_draws`, `_discrepancies` and `_figures`.
`_ballot_lists` and `_examined` are for 2017 and 2018, and `_polling` for the counties that polled.
"""
