TSX = node --import tsx
TESTS = $(shell find tests -name '*.test.mjs' | sort)

.PHONY: demo test build lint typecheck docs test262 bench fuzz clean

demo: build
	bin/jsish docs/examples/demo.jsi

test: build
	$(TSX) --test --test-reporter=spec --test-concurrency=2 $(TESTS)

build: node_modules/.package-lock.json
	$(TSX) src/tools/build.ts

lint: node_modules/.package-lock.json
	npx eslint .

typecheck: node_modules/.package-lock.json
	npx tsc -p . && npx tsc -p lib

docs: build
	$(TSX) src/tools/reference.ts > docs/reference.md

test262: build
	$(TSX) tests/test262/run.mjs $(TEST262) $(ONLY)

bench: build
	node tests/bench/run.mjs $(ONLY)

fuzz: build
	FUZZ_SCALE=100 $(TSX) --test --test-reporter=spec $(shell find tests -name '*.fuzz.test.mjs' | sort)

clean:
	rm -rf dist jsize

node_modules/.package-lock.json: package-lock.json
	npm ci
