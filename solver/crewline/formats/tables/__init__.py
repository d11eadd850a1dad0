"""Plans from spreadsheets: CSV, TSV, XLSX and pasted blocks.

    bytes -> files.read_sheets -> Sheet -> reading.read_preview -> Preview -> Instance

`cells` reads single values, and can be imported without any of the rest.
"""
