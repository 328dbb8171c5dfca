"""Rows of cells from delimited text and workbooks, for tables and matrices alike."""
