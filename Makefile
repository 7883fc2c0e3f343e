PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.installed
NOTEBOOKS := $(wildcard notebooks/*.ipynb book/*.ipynb)

.PHONY: book test lint lab serve slides pdf playground refresh benchmark clean

# A progress bar is output, and would differ from run to run.
book test pdf refresh: export TQDM_DISABLE = 1

book: $(READY)
	$(BIN)/jupyter-book build . --all --warningiserror --keep-going

# The browser tests look at the site, so where there is a browser they build it if it is stale.
test: lint
	$(BIN)/pytest --nbval $(NOTEBOOKS) lib tests

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

lab: $(READY)
	$(BIN)/jupyter trust $(NOTEBOOKS)
	$(BIN)/jupyter lab notebooks/01-introduction.ipynb --ServerApp.root_dir=. \
		$(if $(filter 0,$(shell id -u)),--allow-root)

serve: $(READY)
	$(BIN)/python -m http.server --bind 127.0.0.1 --directory _build/html

slides: $(READY)
	$(BIN)/python book/_tools/slides.py notebooks _build/html/slides

pdf: $(READY)
	$(BIN)/jupyter-book build . --builder singlehtml --warningiserror --keep-going
	$(BIN)/python book/_tools/pdf.py _build/singlehtml _build/posetlab.pdf

playground: $(READY)
	$(BIN)/python book/_tools/playground.py _build/html/playground
	$(MAKE) book

refresh: $(READY)
	$(BIN)/python book/_tools/refresh.py $(NOTEBOOKS)

benchmark: $(READY)
	$(BIN)/python tests/benchmark.py $(ARGS)

clean:
	rm -rf _build dist

$(READY): requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "posetlab needs Python 3.11 or newer: run make with PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet -r requirements.txt
	touch $@
