"""PDFs. Python turns every text into plain data, which the fixed Typst `templates/` lay out."""
