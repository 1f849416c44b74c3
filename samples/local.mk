# Not the folder itself, which has the name of a target.
EXTRA_DIST += samples $(srcdir)/bench/*

# `make bench BENCH='speed --runs 3 --only queens'`; BENCH=--help lists the sections.
run_bench = CC='$(CC)' PYTHONPATH='$(srcdir)' $(PYTHON) -B -m

.PHONY: bench experiments need-python
bench: all need-python
	@$(run_bench) bench $(BENCH)

experiments: all need-python
	@$(run_bench) bench.experiments $(EXPERIMENTS)

need-python:
	@test '$(PYTHON)' != : || { echo 'This needs Python 3.9 or later.' >&2; exit 1; }

clean-local: clean-haskell
	rm -rf bench-cache
