"""The types and exact arithmetic that every other layer shares."""
