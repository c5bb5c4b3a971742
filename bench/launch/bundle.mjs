import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Bundles source text, whose imports are relative to this folder, and returns the file. */
export async function bundleText(name, contents, platform) {
  const outfile = here(`../../node_modules/.cache/gdview-bench/${name}.${platform}.mjs`);
  await build({
    stdin: { contents, resolveDir: here("."), loader: "ts" },
    outfile,
    platform,
    bundle: true,
    format: "esm",
    logLevel: "error",
    define: { "process.env.NODE_ENV": '"production"' },
    alias: platform === "browser" ? { "node:vm": here("vm.mjs") } : {},
    // Bundled CommonJS packages ask for Node's modules through it.
    banner: {
      js: platform === "node" ? 'const require = (await import("node:module")).createRequire(import.meta.url);' : "",
    },
  });
  return outfile;
}

export function bundle(name, platform) {
  const contents = `
    import { boot } from "./boot-${platform}.js";
    import { engine } from "../harness.js";
    import { formatResult } from "./report.js";
    import run from "../${name}.js";
    engine.step = await boot();
    for (const result of await run()) console.log(formatResult(result));`;
  return bundleText(name, contents, platform);
}
