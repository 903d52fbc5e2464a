"""The SQLite file: tables, migrations and the journal. Private."""
