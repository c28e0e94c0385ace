# One process gets all the files: each run reads the whole project, whichever files it is given.
- id: swift-testlint
  name: swift-testlint
  description: Lint Swift test sources.
  entry: swift-testlint lint
  language: node
  files: \.swift$
  require_serial: true

- id: swift-testlint-fix
  name: swift-testlint --fix
  description: Apply the safe fixes to Swift test sources, and report what remains.
  entry: swift-testlint lint --fix
  language: node
  files: \.swift$
  require_serial: true
