# Single steps, for the tests.
