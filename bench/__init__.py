"""The benchmarks behind `make bench`, and the papers' tables behind `make experiments`."""
