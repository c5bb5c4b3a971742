import { spawnSync } from "node:child_process";

const USUAL = ["godot", "godot4", "Godot", "/Applications/Godot.app/Contents/MacOS/Godot"];

export interface FoundGodot {
  program: string;
  version: string;
}

/** Godot's editor, which also runs projects: the one in `GDVIEW_GODOT`, or one in a usual place. */
export function findGodot(): FoundGodot {
  const named = process.env.GDVIEW_GODOT;
  for (const program of named ? [named] : USUAL) {
    const version = /^\d+\.\d+\S*/m.exec(spawnSync(program, ["--version"], { encoding: "utf8" }).stdout ?? "")?.[0];
    if (version && version.localeCompare("4.6", "en", { numeric: true }) >= 0) return { program, version };
    if (version) throw new Error(`${program} is Godot ${version}. Install Godot 4.6, and name it in GDVIEW_GODOT.`);
  }
  const cause = named ? `GDVIEW_GODOT is ${named}, which does not run` : "No Godot is on the PATH";
  throw new Error(`${cause}. Install Godot 4.6, and set GDVIEW_GODOT to its program.`);
}
