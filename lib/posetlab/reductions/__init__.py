"""The paper's constructions. Imports `counting` and `order`."""
