"""Exact and modular counters, block polynomials and sampling. Imports `order` alone."""
