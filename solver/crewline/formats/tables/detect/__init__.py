"""What is where in the sheets: headers, columns, rows, and which sheet lists what."""
