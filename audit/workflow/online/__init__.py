"""The steps that only the web pages need.

`_codes` says who may come in, `_uploads` takes a jurisdiction's files, and `_room` keeps each
`_board`'s work at hand, so that no request loads the audit. `_overview` does the slow sums.
"""
