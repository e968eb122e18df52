version: "2"
run:
  build-tags: [checked]
linters:
  default: standard
  enable:
    - copyloopvar
    - errorlint
    - gocognit
    - gocritic
    - intrange
    - lll
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usestdlibvars
    - wastedassign
  settings:
    gocognit:
      min-complexity: 25
    gocritic:
      # initClause refuses a statement that is not an assignment before the condition of an if or a switch.
      enabled-checks: [initClause]
    lll:
      line-length: 120
      tab-width: 4
  exclusions:
    rules:
      - path: _test\.go
        linters: [unparam]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
formatters:
  enable: [gofmt]
