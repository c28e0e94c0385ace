// Bundles the product into dist/, with the grammar's prebuilt binaries beside it.
import { copyFileSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { configSchemaText } from "./config-schema.js";
import { thirdPartyNotices } from "./notices.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
rmSync("dist", { recursive: true, force: true });

const options = {
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  external: ["tree-sitter"],
  define: { "import.meta.url": "bundleUrl" },
  banner: { js: '"use strict"; const bundleUrl = require("node:url").pathToFileURL(__filename).href;' },
  logLevel: "warning",
};
const { metafile } = await build({
  ...options,
  entryPoints: { cli: "src/cli/main.ts", index: "src/index.ts" },
  outdir: "dist",
  outExtension: { ".js": ".cjs" },
  metafile: true,
});
copyFileSync("src/api.ts", "dist/index.d.cts");
writeFileSync("dist/lintrc.schema.json", await configSchemaText(options));

// The grammar's own package cannot be a dependency: installing it downloads a 73 MB tool that is never used.
const grammar = "node_modules/tree-sitter-swift";
mkdirSync("dist/grammar");
for (const platform of readdirSync(`${grammar}/prebuilds`)) {
  copyFileSync(`${grammar}/prebuilds/${platform}/tree-sitter-swift.node`, `dist/grammar/${platform}.node`);
}
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", thirdPartyNotices([`${grammar}/`, ...Object.keys(metafile.inputs)]));
