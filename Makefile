GO ?= go
GOLANGCI_LINT := github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0

.PHONY: run build install uninstall dist test lint bench screenshots clean

# Opens the window. Without a display, plans the sample day with the command line instead.
run:
	@if [ "$$(uname)" = Linux ] && [ -z "$$DISPLAY$$WAYLAND_DISPLAY" ]; then \
		echo "There is no display, so the command line plans the sample day."; \
		CGO_ENABLED=0 $(GO) build -o build/ ./cmd/tournee-cli && build/tournee-cli plan --sample --out "$$PWD/build/sample"; \
	else \
		$(MAKE) --no-print-directory build && build/tournee; \
	fi

build:
	@sh .ci/packages window
	@echo "Building. The first time takes a few minutes."
	$(GO) build -o build/ ./cmd/tournee
	CGO_ENABLED=0 $(GO) build -o build/ ./cmd/tournee-cli

# install.sh reads PREFIX and DESTDIR.
install:
	@sh .ci/packages window
	$(GO) run ./cmd/tournee-dist tree
	sh build/staging/tournee/install.sh

uninstall:
	$(GO) run ./cmd/tournee-dist script
	sh build/staging/tournee/install.sh remove

dist:
	@sh .ci/packages window dist
	rm -rf build/dist
	$(GO) run ./cmd/tournee-dist linux
	$(GO) run ./cmd/tournee-dist windows
	@ls build/dist/*

test:
	@sh .ci/packages window tests
	$(GO) test -timeout 5m ./...
	$(GO) test -timeout 5m -race -short ./solver ./internal/desk ./internal/crash
	$(GO) test -timeout 5m -tags checked -short ./solver ./solver/internal/auto

lint:
	@sh .ci/packages window
	@unformatted=$$(gofmt -l .); [ -z "$$unformatted" ] || { echo "Not formatted: $$unformatted"; exit 1; }
	$(GO) mod tidy -diff
	$(GO) vet ./...
	GOOS=windows $(GO) vet ./cmd/tournee-cli ./internal/i18n
	$(GO) run $(GOLANGCI_LINT) run ./...

# One package at a time, so that they do not compete for the cores.
bench:
	@sh .ci/packages window tests
	$(GO) test -p 1 -run '^$$' -bench . -timeout 60m ./...

screenshots:
	@sh .ci/packages window tests
	$(GO) test -count 1 ./cmd/tournee -run TestAWholeDayByKeyboard -retake

clean:
	rm -rf build
