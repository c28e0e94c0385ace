import js from "@eslint/js";
import tseslint from "typescript-eslint";

const forbid = (group, message) => ({ "no-restricted-imports": ["error", { patterns: [{ group, message }] }] });

export default tseslint.config(
  { ignores: ["dist/"] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: { process: "readonly", console: "readonly", URL: "readonly" } } },
  { rules: { eqeqeq: "error" } },
  {
    files: ["{src,rules,codemods}/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["src/**/*.ts"],
    ignores: ["src/cli/**", "src/index.ts"],
    rules: forbid(["**/rules/*", "**/codemods/*"], "Only the command line and the package entry import these."),
  },
  { files: ["test/**"], rules: { "@typescript-eslint/no-non-null-assertion": "off" } },
);
