"""A spreadsheet on its way into the form."""
