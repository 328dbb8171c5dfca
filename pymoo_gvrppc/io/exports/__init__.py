"""Writing plans and fronts for other programs, one format a module."""
