"""Views of a study: figures, page, workbook, PDF and terminal summary."""
