import { expect, test } from "vitest";
import { expression } from "./show.js";

test.each([
  ['""', ""],
  ['"// /* a"', "// /* a"],
  [String.raw`"\t\n\r\0\\\"\'"`, "\t\n\r\0\\\"'"],
  [String.raw`"\u{1F436}"`, "🐶"],
  [String.raw`"\\(a)"`, "\\(a)"],
  [String.raw`#"\n\#n"a"\(b)"#`, '\\n\n"a"\\(b)'],
  ['#"""#', '"'],
  ['##"a"#"##', 'a"#'],
  ['"""\n  a\n   "b"\n\n  """', 'a\n "b"\n'],
  ['"""\r\n  a\r\n  b\r\n  """', "a\nb"],
  ['"""\n  a \\\n  b\n  """', "a b"],
  ['"""\n"""', ""],
])("the string %j", (code, value) => {
  expect(expression(code)).toMatchObject({ kind: "string", value, start: 0, end: code.length });
});

test.each([
  ["1_000", "integer", "1000"],
  ["007", "integer", "7"],
  ["0xFF", "integer", "255"],
  ["0o17", "integer", "15"],
  ["0b101", "integer", "5"],
  ["-0", "integer", "0"],
  ["18446744073709551615", "integer", "18446744073709551615"],
  ["1.50", "float", "1.5"],
  ["-1_0.5", "float", "-10.5"],
  ["1e3", "float", "1000"],
  ["2.5e-1", "float", "0.25"],
  ["0x1p2", "float", "0x1p2"],
])("the number %s", (code, kind, value) => {
  expect(expression(code)).toMatchObject({ kind, value });
  expect(expression(`f(${code})`)).toMatchObject({ arguments: [{ value: { kind, value } }] });
});
