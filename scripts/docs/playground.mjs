import { cpSync, existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { gdview } from "gdview/vite";
import { build } from "vite";
import { gamesIn, readPages, readText, root } from "./pages.mjs";

/** Together these are the playground's `res://`. */
const ASSET_FOLDERS = ["platformer", "coins", "effects", "bullets"].map((name) =>
  path.join(root, "examples", name, "assets"),
);

export function copyAssets(folder) {
  for (const assets of ASSET_FOLDERS) cpSync(assets, folder, { recursive: true });
}

/** Whether a game needs nothing but the library and the playground's files. */
export function isPlayable({ code }) {
  const files = [...code.matchAll(/res:\/\/([^"`]*)/g)].map(([, name]) => name);
  const needsMore = /from "(?!gdview)|gdview\/multiplayer|^declare |\bloadPack\b/m.test(code);
  return !needsMore && files.every((name) => ASSET_FOLDERS.some((folder) => existsSync(path.join(folder, name))));
}

/** What the playground offers: the manual's whole games, and the examples that are one file. */
export function examples() {
  const ofManual = [...readPages()].flatMap(([name, text]) => gamesIn(name, text));
  const ofGallery = readdirSync(path.join(root, "examples"))
    .filter((name) => existsSync(path.join(root, "examples", name, "main.ts")))
    .map((name) => ({ id: `example-${name}`, title: `Example: ${name}`, code: readText(`examples/${name}/main.ts`) }));
  return [...ofManual, ...ofGallery].filter(isPlayable).map(({ id, title, code }) => ({ id, title, code }));
}

/** Builds the page that the playground shows in its frame. It is a gdview game whose code arrives at run time. */
export async function buildRunner(folder, outDir) {
  cpSync(path.join(root, "docs/.vitepress/runner"), folder, { recursive: true });
  copyAssets(path.join(folder, "assets"));
  // A build keeps only the modifiers that its code names, and any may be typed here.
  const plugins = gdview({ main: "main.js", compress: false }).filter(({ name }) => name !== "gdview:features");
  await build({
    root: folder,
    configFile: false,
    logLevel: "error",
    plugins,
    build: { outDir, reportCompressedSize: false },
  });
}
