# A thin front to CMake, which also works without it: see docs/install.md.

BUILD ?= build
PYTHON ?= python3
CMAKE_FLAGS ?=

VENV := $(abspath $(BUILD))/venv
CONFIGURE := cmake -S . -B $(BUILD) -G Ninja --log-level=WARNING $(CMAKE_FLAGS)
# Ninja's default is two more jobs than cores, which only makes them compete.
COMPILE := cmake --build $(BUILD) --parallel $(shell getconf _NPROCESSORS_ONLN)

.PHONY: all run test test-tools clean
.NOTPARALLEL:

all:
	@scripts/install-packages build
	$(CONFIGURE)
	$(COMPILE) --target routeproof_program

run: all
	$(BUILD)/routeproof solve examples/deliveries.csv --capacity 80 --speed 25 -o $(BUILD)/plan.html
	@echo "Open $(BUILD)/plan.html for the map, the timeline and the route sheets."

test: test-tools
	$(CONFIGURE) -DROUTEPROOF_TESTS=ON -DROUTEPROOF_PYTHON=ON -DPython_EXECUTABLE=$(VENV)/bin/python
	$(COMPILE)
	ctest --test-dir $(BUILD) --output-on-failure --parallel 2
	ROUTEPROOF_BUILD=$(abspath $(BUILD)) PYTHONPATH=$(abspath $(BUILD))/python $(VENV)/bin/python -m pytest

test-tools:
	@scripts/install-packages build test
	@cmp -s tests/requirements.txt $(VENV)/requirements.txt || { \
	  echo "Installing the Python packages of tests/requirements.txt into $(VENV)" && \
	  $(PYTHON) -m venv $(VENV) && \
	  $(VENV)/bin/python -m pip install --quiet --no-compile --disable-pip-version-check \
	    -r tests/requirements.txt && \
	  cp tests/requirements.txt $(VENV)/requirements.txt; }

clean:
	cmake --build $(BUILD) --target clean
