"""For a WSGI server: `gunicorn wsgi:app`. The data is at `KINGPOST_DB`, or in `kingpost.db`."""

from grader.web import create_app

app = application = create_app()
