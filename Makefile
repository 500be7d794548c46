PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test test-all quick lint bench screenshots

run: .venv/.run
	$(BIN)/sbviz

# In the order of their names, the long files of tests/app and tests/browser start early and short ones fill up.
PYTEST := $(BIN)/pytest -n 2 --dist loadfile --no-loadscope-reorder

test: lint
	$(PYTEST) -m "not sweep"

test-all: test
	$(PYTEST) -m sweep

quick: lint
	$(PYTEST) --ignore tests/browser -m "not slow and not sweep"

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: .venv/.bench
	$(BIN)/python -m benchmarks $(ONLY)

screenshots: .venv/.dev
	$(BIN)/python -m benchmarks.screenshots

$(BIN)/python:
	$(PYTHON) -m venv .venv

# Each stamp file records one install, and goes stale when the dependencies change.
.venv/.run: EXTRAS :=
.venv/.dev: EXTRAS := [dev]
.venv/.bench: EXTRAS := [dev,bench,lattice]
.venv/.run .venv/.dev .venv/.bench: pyproject.toml requirements.txt | $(BIN)/python
	$(BIN)/pip install --quiet --editable ".$(EXTRAS)"
	touch $@
