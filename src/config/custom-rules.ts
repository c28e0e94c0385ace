import * as v from "valibot";
import { described, fields, text, textList } from "./option.js";

/** SourceKit's kinds of token, as SwiftLint names them. */
const KINDS = [
  "argument",
  "attribute.builtin",
  "attribute.id",
  "buildconfig.id",
  "buildconfig.keyword",
  "comment",
  "comment.mark",
  "comment.url",
  "doccomment",
  "doccomment.field",
  "identifier",
  "keyword",
  "number",
  "objectliteral",
  "parameter",
  "placeholder",
  "string",
  "string_interpolation_anchor",
  "typeidentifier",
] as const;

export type Kind = (typeof KINDS)[number];

const kind = v.picklist(KINDS);
const kinds = v.pipe(
  v.lazy((input) => (Array.isArray(input) ? v.array(kind) : kind)),
  v.transform((value) => [value].flat()),
);
const GROUP = "the number of a group";

export const executionMode = v.picklist(["default", "swiftsyntax", "sourcekit"]);

/** SwiftLint's keys, then ours. */
export const customRuleSchema = fields({
  regex: described("An ICU regular expression, searched over the whole file.", text),
  name: described("A title, for `swift-testlint rules`.", text),
  message: described("What a finding says.", text),
  severity: described(
    "Default: warning.",
    v.pipe(v.string("error or warning"), v.toLowerCase(), v.picklist(["error", "warning"])),
  ),
  included: described("Regexes, of which one must match the file's path.", textList),
  excluded: described("Regexes, of which none may match the file's path.", textList),
  capture_group: described(
    "The group that is reported and replaced. Default: the whole match.",
    v.pipe(v.number(GROUP), v.integer(GROUP), v.minValue(0, GROUP)),
  ),
  match_kinds: described("A match may touch only tokens of these kinds.", kinds),
  excluded_match_kinds: described("A match may touch no token of these kinds.", kinds),
  execution_mode: described("Accepted from SwiftLint, and without effect.", executionMode),
  query: described("A tree-sitter query, in place of regex. Its @match capture is reported.", text),
  replacement: described("What --fix puts in. $1 and ${name} stand for captures.", v.string("text")),
});

export type CustomRuleConfig = v.InferOutput<typeof customRuleSchema>;
