import { readdirSync, existsSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";

/** What decides where files are kept. */
export interface Machine {
  platform: NodeJS.Platform;
  home: string;
  env: NodeJS.ProcessEnv;
}

export const thisMachine = (): Machine => ({ platform: process.platform, home: homedir(), env: process.env });

export function cacheFolder({ platform, home, env }: Machine): string {
  if (env.GDVIEW_CACHE) return path.resolve(env.GDVIEW_CACHE);
  if (platform === "win32") return path.join(env.LOCALAPPDATA || path.join(home, "AppData/Local"), "gdview/Cache");
  if (platform === "darwin") return path.join(home, "Library/Caches/gdview");
  return path.join(env.XDG_CACHE_HOME || path.join(home, ".cache"), "gdview");
}

function godotDataFolder({ platform, home, env }: Machine): string {
  if (platform === "win32") return path.join(env.APPDATA || path.join(home, "AppData/Roaming"), "Godot");
  if (platform === "darwin") return path.join(home, "Library/Application Support/Godot");
  return path.join(env.XDG_DATA_HOME || path.join(home, ".local/share"), "godot");
}

/** The web templates of Godot 4.6 that the Godot editor has installed, newest first. */
export function installedTemplates(machine: Machine): string[] {
  const folder = path.join(godotDataFolder(machine), "export_templates");
  if (!existsSync(folder)) return [];
  const patchOf = (name: string): number => Number(name.split(".")[2]) || 0;
  return readdirSync(folder)
    .filter((name) => /^4\.6(\.\d+)?\.stable$/.test(name))
    .sort((a, b) => patchOf(b) - patchOf(a))
    .map((name) => path.join(folder, name, "web_nothreads_release.zip"))
    .filter((zip) => existsSync(zip));
}
