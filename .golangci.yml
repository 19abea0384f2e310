version: "2"
run:
  tests: true
linters:
  default: standard
  enable:
    - errorlint
    - misspell
    - unconvert
    - wastedassign
  settings:
    errcheck:
      exclude-functions:
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
    staticcheck:
      # Messages to authors are sentences, and may end in a question.
      checks: [all, -ST1005, -ST1003, -QF1008]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
