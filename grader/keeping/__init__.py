"""Use cases for stored data: backups, and exporting or erasing a student."""
