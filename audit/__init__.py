"""Risk-limiting election audits.

The public interface is the `audit` command and the names that `audit.betting` exports.
Every module whose name starts with an underscore is private.
"""
