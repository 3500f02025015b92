"""The hand methods; each returns its steps as data."""
