"""The public record: one zip of CSV and JSON, as docs/record.md defines it.

Records of every released version must stay readable, so a change to any file here needs a new
`VERSION`, and a reader for the old one.
"""

FORMAT = "ballot-audit record"
VERSION = 2
CHECKSUMS = "SHA256SUMS"
