import path from "node:path";
import { fileURLToPath } from "node:url";
import { rolldown } from "rolldown";
import { checkout, installed, project } from "./install.mjs";

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const source = path.join(checkout, "src");
const ENTRY = here("entry.js");

/** Points every import of gdview, by name or by a path into `src`, at the installed copy. Node loads that as it is. */
function installedPackage(platform, entry) {
  const external = platform === "node";
  return {
    name: "installed-package",
    resolveId(id, importer) {
      if (id === ENTRY) return id;
      if (/^node:(vm|timers\/promises)$/.test(id) && !external) return here("vm.mjs");
      if (/^gdview($|\/)/.test(id))
        return external ? { id, external } : this.resolve(id, path.join(project, "main.js"));
      const inSource = id.startsWith(".") && path.relative(source, path.resolve(path.dirname(importer), id));
      if (!inSource || inSource.startsWith("..")) return undefined;
      const file = inSource === path.normalize("testing/internal.js") ? "node/internal.js" : inSource;
      return { id: path.join(installed, "dist", file), external };
    },
    load: (id) => (id === ENTRY ? entry : undefined),
  };
}

/** Builds one benchmark, for a browser as `gdview build` would, and returns the file. */
export async function bundle(name, platform) {
  const entry = `
    import { boot } from "./boot-${platform}.ts";
    import { engine } from "../harness.ts";
    import { formatResult } from "./report.ts";
    import run from "../${name}.ts";
    engine.step = await boot();
    for (const result of await run()) console.log(formatResult(result));`;
  const file = path.join(project, `${name}.${platform}.js`);
  const build = await rolldown({
    input: ENTRY,
    platform,
    tsconfig: false,
    external: platform === "node" ? ["@preact/signals-core"] : [],
    plugins: installedPackage(platform, entry),
    transform: { define: { "process.env.NODE_ENV": '"production"' } },
  });
  await build.write({ file, minify: platform === "browser", codeSplitting: false });
  await build.close();
  return file;
}
