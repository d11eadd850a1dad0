# `make serve` and `make test` set up all they need, in .venv. Python 3.11 or newer must be there.
PYTHON ?= python3
BIN := .venv/bin

.PHONY: serve site test lint bench

serve: .venv/has-site
	$(BIN)/crewline-site serve $(if $(PORT),--port $(PORT))

site: .venv/has-site
	$(BIN)/crewline-site build --out site $(if $(BASE_URL),--base-url "$(BASE_URL)")

test: lint
	$(BIN)/python -m tests.browser.install_browsers
	$(BIN)/pytest --numprocesses 2 --dist worksteal

lint: .venv/has-site .venv/has-test
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy

bench: .venv/has-site .venv/has-test .venv/has-bench
	$(BIN)/python -m tests.browser.install_browsers
	$(BIN)/python -m tests.benchmarks.solver
	$(BIN)/python -m tests.benchmarks.startup

$(BIN)/python:
	$(PYTHON) -m venv .venv

# One mark for each extra of pyproject.toml that is installed.
.venv/has-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[$*]"
	touch $@
