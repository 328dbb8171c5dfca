PYTHON ?= python3
VENV ?= .venv
BIN := $(abspath $(VENV))/bin
PRODUCT := $(VENV)/product-installed
INSTALLED := $(VENV)/tools-installed
CYTHON := $(wildcard pymoo_gvrppc/*.pyx pymoo_gvrppc/_kernel/*/*.px?)
SOURCES := pyproject.toml setup.py $(CYTHON) $(wildcard pymoo_gvrppc/_kernel/*/*.h)
KERNEL_TESTS := tests/kernel tests/algorithm tests/problem tests/test_operators.py

.PHONY: demo test lint test-browser test-checked test-sanitized test-wheel clean

demo: $(PRODUCT)
	$(BIN)/gvrppc solve demo --out out/demo --overwrite

test: $(INSTALLED)
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -q -n auto

# It needs Chromium on the PATH, or named in GVRPPC_CHROMIUM.
test-browser: $(INSTALLED)
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -q tests/browser

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	PATH="$(BIN):$$PATH" cython-lint $(CYTHON)
	$(BIN)/mypy

# Python itself is not instrumented, so the runtime is preloaded and its leaks go unreported.
# The C++ runtime is there for matplotlib's and scipy's exceptions.
test-sanitized: RUN = ASAN_OPTIONS=detect_leaks=0 PYTHONMALLOC=malloc \
	LD_PRELOAD="$$($(CC) -print-file-name=libasan.so) $$($(CC) -print-file-name=libstdc++.so.6)"

# Each build gets a folder of its own, so the checkout keeps its release build.
test-checked test-sanitized: test-%: $(INSTALLED)
	rm -rf build/$*-site
	GVRPPC_BUILD=$* $(BIN)/pip install -q --no-deps --target build/$*-site .
	cp -R tests pyproject.toml build/$*-site
	cd build/$*-site && $(RUN) $(BIN)/python -c "from pymoo_gvrppc import _core; assert _core.IS_CHECKED"
	cd build/$*-site && $(RUN) $(BIN)/python -m pytest -q -n auto --capture=sys $(KERNEL_TESTS)

# A wheel built from the sdist must run the demo in an empty environment, outside the checkout.
test-wheel: $(INSTALLED)
	folder=$$(mktemp -d) && trap 'rm -rf "$$folder"' EXIT && \
	$(BIN)/python -m build --outdir "$$folder" . > "$$folder/log" 2>&1 || { cat "$$folder/log"; exit 1; }; \
	cd "$$folder" && $(BIN)/python -m venv empty && empty/bin/pip install -q *.whl && \
	empty/bin/gvrppc solve demo --time 1 --out plans

clean:
	rm -rf $(VENV) build dist *.egg-info pymoo_gvrppc/*.so

$(BIN)/pip:
	@echo "Creating a Python environment in $(VENV)"
	@$(PYTHON) -m venv $(VENV)

$(PRODUCT): $(SOURCES) | $(BIN)/pip
	@echo "Installing pymoo and NumPy, and compiling the search: about a minute, the first time"
	@$(BIN)/pip install -q --disable-pip-version-check -e .
	@touch $@

$(INSTALLED): $(SOURCES) | $(BIN)/pip
	@echo "Installing the tools for tests and linting, and compiling the search"
	@$(BIN)/pip install -q --disable-pip-version-check -e ".[test,dev]"
	@touch $(PRODUCT) $@
