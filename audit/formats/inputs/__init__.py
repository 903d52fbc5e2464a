"""Rows into our objects: `_manifests`, `_contests`, `_batch_votes` and `_readings`."""
