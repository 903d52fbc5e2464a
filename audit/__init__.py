"""Risk-limiting election audits.

The public interface is the `audit` command and the names that `audit.betting` exports.
All else is private.
"""
