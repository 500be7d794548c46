"""Exact facts about one instance: its solutions, their pairs, and the classes that they fall into."""
