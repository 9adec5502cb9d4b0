PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: run test lint schema models

run: $(VENV)/.installed
	@$(BIN)/semparse annotate data/sample.txt --format text

test: $(VENV)/.installed-dev
	$(BIN)/python -m pytest

lint: $(VENV)/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# After any change to the record's types.
schema: $(VENV)/.installed
	$(BIN)/python -m semparse.writers.schema data/record.schema.json

models:
	$(if $(SOURCES),,$(error give the folder of corpora: make models SOURCES=dir))
	$(MAKE) $(VENV)/.installed-training
	$(BIN)/python -m semparse.training "$(SOURCES)"

# An environment that exists is added to, never made again.
$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	@touch $@

$(VENV)/.installed-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[$*]"
	@touch $@ $(VENV)/.installed
