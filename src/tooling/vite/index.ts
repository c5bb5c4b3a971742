import type { Plugin } from "vite";
import { configPlugin } from "./config.js";
import { createContext, type GdviewOptions } from "./context.js";
import { entryPlugin } from "./entry.js";
import { featuresPlugin } from "./features.js";
import { godotProjectPlugin } from "./godot-project.js";
import { assetsPlugin } from "./hot/assets.js";
import { errorsPlugin } from "./hot/errors.js";
import { transformPlugin } from "./hot/transform.js";
import { pagePlugin } from "./page.js";
import { servePlugin } from "./serve.js";
import { shipPlugin } from "./ship.js";
import { typesPlugin } from "./types.js";

export type { GdviewOptions } from "./context.js";

/**
 * Serves and builds a gdview game.
 * @example export default defineConfig({ plugins: [gdview()] });
 */
export function gdview(options: GdviewOptions = {}): Plugin[] {
  const context = createContext(options);
  const plugins = [configPlugin, pagePlugin, entryPlugin, featuresPlugin, servePlugin, shipPlugin, typesPlugin];
  return [...plugins, godotProjectPlugin, transformPlugin, assetsPlugin, errorsPlugin].map((create) => create(context));
}
