version: "2"
run:
  build-tags: [interop]
linters:
  default: standard
  enable: [bodyclose, copyloopvar, errorlint, exhaustive, misspell, nolintlint, unconvert, usestdlibvars, wastedassign]
  settings:
    exhaustive:
      default-signifies-exhaustive: true
      # No switch is meant to list all of these.
      ignore-types: ['^reflect\.Kind$', '/ber\.Tag$', '/layers\.IPProtocol$', '/token\.Type$']
  exclusions:
    presets: [std-error-handling]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
