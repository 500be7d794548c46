"""Exact facts about an instance, and the paper's asymptotic formulas."""
