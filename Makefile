.PHONY: build test lint

build:
	CGO_ENABLED=0 go build -o reasoner ./cmd/reasoner

# The seed makes the property tests the same on each run; set another to look further.
RAPID_SEED ?= 1

test:
	RAPID_SEED=$(RAPID_SEED) go test ./...

lint:
	go build ./...
	go vet ./...
	golangci-lint run ./...
