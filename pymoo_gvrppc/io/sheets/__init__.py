"""Rows of cells from delimited text and workbooks, and the values that people write in them."""
