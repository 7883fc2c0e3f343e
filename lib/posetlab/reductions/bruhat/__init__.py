"""§4 and §5: from a rigid circuit to a permutation."""
