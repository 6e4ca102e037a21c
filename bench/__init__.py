"""Benchmarks against other tools, run by `./lab bench`."""
