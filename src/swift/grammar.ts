import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import type Parser from "tree-sitter";
import { causeOf, UserError } from "../support/errors.js";

const require = createRequire(import.meta.url);
let parser: Parser | undefined;

/** The native parser, loaded on first use. */
export function swiftParser(): Parser {
  if (parser) return parser;
  const platform = `${process.platform}-${process.arch}`;
  try {
    const TreeSitter = require("tree-sitter") as typeof Parser;
    const created = new TreeSitter();
    created.setLanguage(require(grammarPath(platform)) as Parser.Language);
    return (parser = created);
  } catch (error) {
    throw new UserError(`cannot load the Swift parser on ${platform}: ${causeOf(error).split("\n")[0]}`);
  }
}

/** The build puts the grammar beside the bundle. Source that runs unbundled takes it from its package. */
function grammarPath(platform: string): string {
  const bundled = fileURLToPath(new URL(`./grammar/${platform}.node`, import.meta.url));
  return existsSync(bundled) ? bundled : `tree-sitter-swift/prebuilds/${platform}/tree-sitter-swift.node`;
}
