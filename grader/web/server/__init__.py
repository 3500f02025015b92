"""The server behind `kingpost serve`: waitress, arranged so that saves come first."""
