"""Plans from spreadsheets: CSV, TSV, XLSX and pasted blocks.

    bytes -> files/ -> sheets -> detect/ -> columns -> read/ -> the form's Draft -> Instance

The modules here serve all three folders: the keys that a column can have, the words by which
headers are known, what the user has said, and what the reader has to tell.
"""
