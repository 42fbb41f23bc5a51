PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo edit test quick lint pytest types style setup docs constraints oldest

demo: setup
	$(BIN)/shaftwright review shaftwright/examples/main-shaft.toml -o out

# Opens the editor in the browser: make edit, or make edit DESIGN=shaft.toml
edit: setup
	$(BIN)/shaftwright edit $(DESIGN)

# The type check takes over a minute, so it runs beside the rest.
test: setup
	$(MAKE) -j 2 types pytest

pytest: style
	@sh scripts/test-programs.sh
	$(BIN)/python -m compileall -q shaftwright  # or each process that a test starts may compile it again
	$(BIN)/pytest -q -rs -n 2 --dist loadfile --no-loadscope-reorder

# The hand methods and the reading of files, in about a minute.
quick: setup
	$(BIN)/pytest -q -n 2 --dist loadfile -m "not slow"

lint: style types

types: setup
	$(BIN)/mypy

style: setup
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/lint-imports
	$(BIN)/mkdocs build --strict

setup: .venv/installed
	@sh scripts/system-libraries.sh $(BIN)/python

.venv/installed: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "shaftwright needs Python 3.11 or later: make PYTHON=python3.11")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[dev,docs]'
	touch $@

# Writes the generated pages, sketches and schemas, and builds the manual into site/.
docs: setup
	$(BIN)/python scripts/reference.py
	$(BIN)/python scripts/schemas.py
	$(BIN)/python scripts/sketches.py
	$(BIN)/mkdocs build --strict

# Needs uv. Run it after changing the dependencies in pyproject.toml.
constraints:
	uv pip compile --quiet --universal --no-header --no-annotate --python-version 3.11 --extra dev --extra docs pyproject.toml -o constraints.txt

# Needs uv. Tries the oldest version of each dependency that pyproject.toml allows, in an environment of its own.
OLDEST ?= build/oldest
oldest:
	uv venv --quiet --clear --python $(PYTHON) $(OLDEST)
	uv pip install --quiet --python $(OLDEST) --resolution lowest-direct --editable .
	uv pip install --quiet --python $(OLDEST) hypothesis jsonschema pytest pint==0.24.4
	$(OLDEST)/bin/shaftwright check shaftwright/examples/main-shaft.toml -o $(OLDEST)/out
	$(OLDEST)/bin/pytest -q tests/inputs tests/models/base tests/analysis/spectrum tests/verify/test_field_files.py
	$(OLDEST)/bin/shaftwright review shaftwright/examples/starter.toml --accuracy draft -o $(OLDEST)/out
