"""Posets, permutations and named families. Imports nothing else of posetlab."""
