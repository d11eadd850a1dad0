"""Plans from spreadsheets: CSV, TSV, XLSX and pasted blocks."""
