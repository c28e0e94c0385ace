import { createRequire } from "node:module";
import { compileFunction } from "node:vm";
import { build } from "esbuild";

/** The JSON Schema of .lintrc.yml. The rules are TypeScript, so they are bundled and run. */
export async function configSchemaText(options) {
  const contents = `
    import { RULES } from "./rules/index.js";
    import { configJsonSchema } from "./src/config/json-schema.js";
    export const schema = configJsonSchema(RULES);`;
  const { outputFiles } = await build({ ...options, stdin: { contents, resolveDir: "." }, write: false });
  const module = {};
  const run = compileFunction(outputFiles[0].text, ["module", "require", "__filename"]);
  run(module, createRequire(import.meta.url), process.argv[1]);
  return `${JSON.stringify(module.exports.schema)}\n`;
}
