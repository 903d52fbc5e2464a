"""Other people's files into election objects, and back. Private.

`tables` turns any spreadsheet into rows, and `inputs` turns rows into our objects. `cvrs` reads the
voting systems' exports, and `record` is our own public record.
"""
