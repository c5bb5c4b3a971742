import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { preview } from "vite";
import { writeApi } from "./api.mjs";
import { contents, root, writePages } from "./pages.mjs";
import { buildRunner, examples, isPlayable } from "./playground.mjs";

/** VitePress empties its output folder, so that must hold nothing but an earlier site. */
function checkOutput(outDir) {
  if (!existsSync(outDir) || readdirSync(outDir).length === 0 || existsSync(path.join(outDir, "hashmap.json"))) return;
  throw new Error(`${outDir} holds files that are not an earlier build of the site. Choose an empty folder.`);
}

/** `base` is the path that the site will be served from. */
export async function buildSite({ base = "/", outDir = path.join(root, "docs/.vitepress/dist") } = {}) {
  if (!/^\/(.+\/)?$/.test(base)) throw new Error(`The base must start and end with a slash, unlike "${base}".`);
  checkOutput(outDir);
  // Vue chooses its build as it loads, and the one for development warns on every page.
  process.env.NODE_ENV = "production";
  const { build } = await import("vitepress");
  // The pages are gathered inside the repository, where their imports resolve, in a folder that git ignores.
  mkdirSync(path.join(root, "generated"), { recursive: true });
  const work = mkdtempSync(path.join(root, "generated/site-"));
  try {
    const pages = path.join(work, "pages");
    for (const name of ["config.mjs", "theme"]) {
      cpSync(path.join(root, "docs/.vitepress", name), path.join(pages, ".vitepress", name), { recursive: true });
    }
    writePages(pages, isPlayable);
    const api = await writeApi(path.join(pages, "api"));
    writeFileSync(path.join(pages, ".vitepress/sidebars.json"), JSON.stringify({ "/api/": api, "/": contents() }));
    writeFileSync(path.join(pages, ".vitepress/examples.json"), JSON.stringify(examples()));
    await buildRunner(path.join(work, "runner"), path.join(pages, "public/runner"));
    await build(pages, { base, outDir });
  } finally {
    rmSync(work, { recursive: true, force: true, maxRetries: 3 });
  }
  return { base, outDir };
}

/** Serves a built site to this machine alone, as a host of plain files would. */
export async function serveSite({ base, outDir }, port) {
  const server = await preview({
    configFile: false,
    root,
    base,
    appType: "mpa",
    build: { outDir },
    preview: { host: "127.0.0.1", port },
  });
  return { url: server.resolvedUrls.local[0], close: () => server.close() };
}
