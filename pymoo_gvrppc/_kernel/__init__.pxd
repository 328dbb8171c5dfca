# The compiled search. docs/architecture.md says what each folder may cimport.
