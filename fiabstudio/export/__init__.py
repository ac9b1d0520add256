"""A result as text, JSON, a workbook or pages."""
