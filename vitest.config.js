import { defineConfig } from "vitest/config";

const MINUTE = 60_000;

export default defineConfig({
  test: {
    globalSetup: "test/support/build.ts",
    // A missing page is a failure, not something to write on the quiet.
    update: process.argv.includes("--update") || "none",
    projects: [
      { test: { name: "unit", include: ["test/**/*.test.ts"], exclude: ["test/toolchain/**"], testTimeout: MINUTE } },
      {
        test: {
          name: "swift",
          include: ["test/toolchain/**/*.test.ts"],
          fileParallelism: false,
          testTimeout: 15 * MINUTE,
          hookTimeout: 15 * MINUTE,
        },
      },
    ],
  },
});
