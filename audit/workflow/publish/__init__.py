"""What observers get: `_reporting`, `_exporting` and `_journal`, and `_verifying` to check it."""
