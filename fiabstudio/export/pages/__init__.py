"""A report laid out on pages, for a PDF or a printer."""
