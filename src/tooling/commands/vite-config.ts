import { existsSync } from "node:fs";
import path from "node:path";
import { loadConfigFromFile, type InlineConfig, type PluginOption } from "vite";
import { gdview } from "../vite/index.js";

async function hasGdview(option: PluginOption): Promise<boolean> {
  const plugin = await option;
  if (Array.isArray(plugin)) return (await Promise.all(plugin.map(hasGdview))).includes(true);
  return !!plugin && "name" in plugin && plugin.name === "gdview:config";
}

/** The Vite configuration for a folder: its own if it has one, with the plugin added where that lacks it. */
export async function viteConfigFor(folder: string, command: "serve" | "build"): Promise<InlineConfig> {
  const root = path.resolve(folder);
  if (!existsSync(root)) throw new Error(`The folder ${root} does not exist. "gdview init" starts a new game.`);
  const mode = command === "serve" ? "development" : "production";
  const own = await loadConfigFromFile({ command, mode }, undefined, root, "silent");
  return {
    root: path.resolve(root, own?.config.root ?? "."),
    configFile: own?.path ?? false,
    plugins: (await hasGdview(own?.config.plugins)) ? [] : gdview(),
  };
}
