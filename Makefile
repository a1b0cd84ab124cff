NODE = node
ifneq ($(NODE),node)
NODE_BINARY := $(shell $(NODE) -p process.execPath)
ifeq ($(NODE_BINARY),)
$(error NODE=$(NODE) does not run)
endif
# So that a #! line finds the same one.
export PATH := $(patsubst %/,%,$(dir $(NODE_BINARY))):$(PATH)
endif

TSX = $(NODE) --import tsx
TESTS = $(shell find $(or $(ONLY),tests) -name '*.test.mjs' -not -path 'tests/deploy/*' | sort)

.PHONY: demo test build lint typecheck check docs test262 bench fuzz jsize test-deploy clean

demo: build
	bin/jsish docs/examples/demo.jsi

test: build
	$(TSX) --test --test-reporter=spec --test-concurrency=2 $(TESTS)

# These build the executable and install the package, which takes minutes.
test-deploy: build
	$(TSX) --test --test-reporter=spec --test-concurrency=1 tests/deploy/*.test.mjs

jsize: build
	$(TSX) src/tools/jsize.ts jsize

build: node_modules/.package-lock.json
	$(TSX) src/tools/fit-addon.ts
	$(TSX) src/tools/build.ts
	$(TSX) src/tools/types.ts

lint: node_modules/.package-lock.json
	npx eslint .

typecheck: node_modules/.package-lock.json
	npx tsc -p . && npx tsc -p lib

check: build
	bin/jsish --check lib docs/examples

docs: build
	$(TSX) src/tools/reference.ts > docs/reference.md

test262: build
	$(TSX) tests/test262/run.mjs $(TEST262) $(ONLY)

bench: build
	$(NODE) tests/bench/run.mjs $(ONLY)

fuzz: build
	FUZZ_SCALE=100 $(TSX) --test --test-reporter=spec --test-concurrency=2 $(shell find tests -name '*.fuzz.test.mjs' | sort)

clean:
	rm -rf dist jsize

node_modules/.package-lock.json: package-lock.json
	npm ci
