# The seven conventions as regular expressions, for timing SwiftLint on comparable work.
only_rules:
  - custom_rules
custom_rules:
  literal_id:
    regex: '(?:\bid|Id|ID)s?[ ]*(?::|==?)[ ]*(?:"[^"\n]+"|[1-9])'
    excluded_match_kinds: [comment, doccomment]
  literal_test_data:
    regex: '\b(?:email|user[nN]ame|displayName)[ ]*(?::|==?)[ ]*"[^"\n]'
    excluded_match_kinds: [comment, doccomment]
  literal_delay:
    regex: '\bsleep\(\w+: *(?:\.[a-z]+\()?[0-9]'
    excluded_match_kinds: [comment, doccomment]
  model_initializer:
    regex: '[ (]Show\(title:'
    excluded_match_kinds: [comment, doccomment, string]
  untagged_suite:
    regex: '@Suite(?![^{]*tags\()'
    excluded_match_kinds: [comment, doccomment, string]
  swiftdata_off_main:
    regex: '(?<!@MainActor\s)@Suite(?=.*\bModelCont(?:ainer|ext)\b)'
    excluded_match_kinds: [comment, doccomment, string]
  firestore_without_emulator:
    regex: '@Suite(?![^{]*Emulator)[^{]*\.firestore'
    excluded_match_kinds: [comment, doccomment, string]
