import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

const belowViews = ["common", "godot", "reactive"];
const views = [...belowViews, "dsl"];

/** What each folder of `src` may import. */
const layers = {
  common: [],
  reactive: ["common"],
  godot: ["common"],
  hosts: ["common", "godot"],
  dsl: belowViews,
  tween: views,
  dialog: [...views, "tween"],
  integrations: [...views, "tween"],
  testing: [...views, "hosts", "engine"],
  engine: ["common"],
  runtime: [...views, "hosts"],
  tooling: ["common", "engine", "integrations"],
};

/** Folders that never run inside GodotJS. */
const webOrNodeOnly = ["src/{tooling,testing,engine}/**", "src/hosts/wasm/**", "src/runtime/web/**"];
const absentInQuickJs = [
  ...["TextDecoder", "TextEncoder", "queueMicrotask", "structuredClone", "WeakRef", "FinalizationRegistry"],
  ...["performance", "URL", "atob", "btoa", "Intl", "process", "Buffer", "window", "document", "AbortController"],
];

function layerRule([layer, allowed]) {
  const forbidden = Object.keys(layers).filter((other) => other !== layer && !allowed.includes(other));
  const pattern = { regex: `^(\\.\\./)+(${forbidden.join("|")})/`, message: `Imports point down the layers only.` };
  return { files: [`src/${layer}/**`], rules: { "no-restricted-imports": ["error", { patterns: [pattern] }] } };
}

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
  Object.entries(layers).map(layerRule),
  {
    files: ["examples/**/*.ts"],
    rules: {
      "@typescript-eslint/no-non-null-assertion": "error",
      "@typescript-eslint/consistent-type-assertions": ["error", { assertionStyle: "never" }],
    },
  },
);
