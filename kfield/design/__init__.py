"""Fitted K and a criterion to a spacing with limits."""
