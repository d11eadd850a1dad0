# Each command sets up all it needs, in .venv. Python 3.11 or newer must be there.
PYTHON ?= python3
BIN := .venv/bin
NEW_ENOUGH := -c "import sys; sys.exit(sys.version_info < (3, 11))" 2>/dev/null
PYTEST := $(BIN)/pytest --numprocesses 2 --dist worksteal

.PHONY: serve site test quick lint texts bench new-venv

serve: .venv/has-site
	$(BIN)/crewline-site serve $(if $(PORT),--port $(PORT))

site: .venv/has-site
	$(BIN)/crewline-site build --out site $(if $(BASE_URL),--base-url "$(BASE_URL)")

test: lint
	$(BIN)/python -m tests.browser.install_browsers
	$(PYTEST)

# The tests that need no browser, less the few that are marked as slow.
quick: .venv/has-site .venv/has-test
	$(PYTEST) --ignore tests/browser -m "not slow"

lint: .venv/has-site .venv/has-test
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy

# Brings the translations' catalogues up to date. `make texts NEW=de` also begins a language.
texts: .venv/has-test
	$(BIN)/python -m tests.update_catalogues $(NEW)

bench: .venv/has-site .venv/has-test .venv/has-bench
	$(BIN)/python -m tests.browser.install_browsers
	$(BIN)/python -m tests.benchmarks $(ARGS)

# A .venv that is missing, half made or from too old a Python is made anew.
NEW_VENV := $(shell $(BIN)/python $(NEW_ENOUGH) && test -e $(BIN)/pip || echo new-venv)
new-venv:
	@$(PYTHON) $(NEW_ENOUGH) || { \
	  echo "Crewline needs Python 3.11 or newer. $(PYTHON) is $$($(PYTHON) -V 2>&1 | grep ^Python || echo missing)."; \
	  echo "Name a newer one, as in: make PYTHON=python3.12 $(MAKECMDGOALS)"; exit 1; } >&2
	$(PYTHON) -m venv --clear .venv

# One mark for each extra of pyproject.toml that is installed.
.venv/has-%: pyproject.toml $(NEW_VENV)
	$(BIN)/python -m pip install --quiet --editable ".[$*]"
	touch $@
