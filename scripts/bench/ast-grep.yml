# The three conventions that one file's syntax can roughly show, for timing ast-grep.
id: literal-id
language: swift
rule:
  kind: line_string_literal
  inside: { kind: value_argument, regex: '^(id|\w+I[dD])s?:' }
---
id: untagged-suite
language: swift
rule:
  kind: attribute
  all: [{ regex: '^@Suite\b' }, { not: { regex: 'tags\(' } }]
---
id: swiftdata-off-main
language: swift
rule:
  kind: class_declaration
  all: [{ regex: "ModelCont(ainer|ext)" }, { not: { regex: "^[^{]*@MainActor" } }]
