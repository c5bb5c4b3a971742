import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Folders that never run inside GodotJS. */
const webOrNodeOnly = [
  "src/{tooling,testing,engine-files,devtools}/**",
  "src/godot/hosts/wasm/**",
  "src/platforms/{web,node}/**",
];
const absentInQuickJs = [
  ...["TextDecoder", "TextEncoder", "queueMicrotask", "structuredClone", "WeakRef", "FinalizationRegistry"],
  ...["performance", "URL", "atob", "btoa", "Intl", "process", "Buffer", "window", "document", "AbortController"],
];

export default defineConfig(
  globalIgnores(["**/dist/", "**/generated/", "**/gdview-assets.d.ts", "test-results/"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", varsIgnorePattern: "^(_|N$)" }],
    },
  },
  {
    files: ["src/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  { files: ["src/**"], ignores: webOrNodeOnly, rules: { "no-restricted-globals": ["error", ...absentInQuickJs] } },
  {
    files: ["src/**/*.ts"],
    ignores: ["src/tooling/cli.ts"],
    rules: {
      "no-restricted-syntax": [
        "error",
        ...[
          "Program > :matches(ExpressionStatement, IfStatement, ForStatement, ForOfStatement, ForInStatement, WhileStatement, TryStatement, BlockStatement)",
          "ImportDeclaration[specifiers.length=0][importKind=value]",
        ].map((selector) => ({
          selector,
          message: "Importing a module must change nothing. Make this part of a feature.",
        })),
      ],
    },
  },
  {
    files: ["examples/**/*.ts"],
    rules: {
      "@typescript-eslint/no-non-null-assertion": "error",
      "@typescript-eslint/consistent-type-assertions": ["error", { assertionStyle: "never" }],
    },
  },
);
