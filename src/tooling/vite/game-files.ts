import type { Rolldown } from "vite";
import { sha256, type FoundEngine } from "../../engine-files/index.js";
import { zipForServer } from "../packs/zips.js";
import type { ServedGame } from "./context.js";

const engineFolders = new WeakMap<FoundEngine, string>();

export const shortHash = (bytes: Uint8Array): string => sha256(bytes).slice(0, 8);

/** The folder that the engine is served from. Its name changes with the engine, so browsers may cache it for good. */
export function engineFolder(engine: FoundEngine): string {
  const folder = engineFolders.get(engine) ?? `godot-${shortHash(engine.files["index.wasm"])}/`;
  engineFolders.set(engine, folder);
  return folder;
}

/** What a file of a build is, by its name. */
export function kindOf(name: string): "engine" | "assets" | "pack" | "game" {
  if (/^godot-\w+\//.test(name)) return "engine";
  if (/(^|\/)packs\/\w+\.bin$/.test(name)) return "pack";
  return /(^|\/)assets-\w+\.bin$/.test(name) ? "assets" : "game";
}

/** The address of a file as a page must write it. Both are relative to Vite's root. */
export function urlFrom(page: string, file: string): string {
  const parts = file.split("/").map((part) => encodeURIComponent(part).replace("%40", "@"));
  return "../".repeat(page.split("/").length - 1) + parts.join("/");
}

/** The zip that a game starts with on the dev server. */
export function servedAssets(game: ServedGame): Uint8Array {
  return zipForServer(game, (folder) => urlFrom(game.page, game.packsRoute + folder));
}

/** The content of a file of a build, not copied if it is bytes already. */
export function bytesOf(item: Rolldown.OutputAsset | Rolldown.OutputChunk): Uint8Array {
  const content = item.type === "chunk" ? item.code : item.source;
  return typeof content === "string" ? Buffer.from(content) : content;
}
