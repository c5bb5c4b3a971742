import type { Plugin } from "vite";
import { noCompilersPlugin } from "../dialog/ship.js";
import { offlinePlugin } from "../offline/plugin.js";
import { compressPlugin } from "./compress.js";
import { configPlugin } from "./config.js";
import { createContext, type GdviewOptions } from "./context.js";
import { entryPlugin } from "./entry.js";
import { featuresPlugin } from "./features.js";
import { godotProjectPlugin } from "./godot-project.js";
import { assetsPlugin } from "./hot/assets.js";
import { errorsPlugin } from "./hot/errors.js";
import { transformPlugin } from "./hot/transform.js";
import { memberFilePlugin } from "./member-file.js";
import { pagePlugin } from "./page.js";
import { servePlugin } from "./serve.js";
import { shipPlugin } from "./ship.js";
import { typesPlugin } from "./types.js";

export type { OfflineOptions } from "../offline/manifest.js";
export type { GdviewOptions } from "./context.js";

/**
 * Serves and builds a gdview game.
 * @example export default defineConfig({ plugins: [gdview()] });
 */
export function gdview(options: GdviewOptions = {}): Plugin[] {
  const context = createContext(options);
  const code = [configPlugin, pagePlugin, entryPlugin, featuresPlugin, memberFilePlugin, noCompilersPlugin];
  const files = [servePlugin, typesPlugin, godotProjectPlugin, transformPlugin, assetsPlugin, errorsPlugin];
  // Each of these works on the output of the one before.
  const output = [offlinePlugin, compressPlugin, shipPlugin];
  return [...code, ...files, ...output].map((create) => create(context));
}
