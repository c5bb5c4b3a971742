import { existsSync } from "node:fs";
import path from "node:path";
import { buildForGodotJs } from "../godotjs/build.js";
import { buildGame } from "../native/game.js";
import { addon } from "./addon.js";
import { buildForWeb, type WebBuildOptions } from "./build-web.js";

export interface BuildOptions extends WebBuildOptions {
  target?: string;
  library?: boolean;
}

const ONLY_FOR = [
  ["zip", "web"],
  ["offline", "web"],
  ["library", "godotjs"],
] as const;

async function buildForGodot(location: string, out: string | undefined): Promise<void> {
  const folder = path.resolve(location);
  if (!existsSync(path.join(folder, "project.godot"))) {
    const { outDir } = await buildGame(folder, { out });
    console.log(`Built the Godot project ${outDir}. Open, run or export it with Godot 4.6.`);
  } else if (out === undefined) await addon(folder, {});
  else throw new Error(`${folder} is a Godot project already, so --out does not apply. Export it from Godot.`);
}

export async function build(folder: string, options: BuildOptions): Promise<void> {
  const { target = "web", out, library } = options;
  if (!["web", "godot", "godotjs"].includes(target))
    throw new Error(`--target must be web, godot or godotjs, not "${target}".`);
  const misplaced = ONLY_FOR.find(([flag, itsTarget]) => options[flag] && target !== itsTarget)?.[0];
  if (misplaced) throw new Error(`--${misplaced} does not apply to the ${target} target.`);
  if (target === "godot") return buildForGodot(folder, out?.toString());
  if (target === "godotjs") return console.log(await buildForGodotJs(folder, { out: out?.toString(), library }));
  return buildForWeb(folder, options);
}
