# The default search.
