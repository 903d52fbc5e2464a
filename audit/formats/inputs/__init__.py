"""Rows into our objects.

Each kind of file has a reader: `_manifests`, `_contests`, `_batch_votes`, `_readings`, `_counts`,
`_lists` and `_raire`. Start at `_manifests`. The other modules find what a name or a cell means.
"""
