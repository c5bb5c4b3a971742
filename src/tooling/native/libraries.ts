// The extension's compiled libraries, which a packed gdview carries and a checkout builds.
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { packageRoot } from "../library.js";

interface Target {
  /** The feature tags by which Godot picks it. */
  features: string;
  file: string;
}

export const ADDON = "addons/gdview";
export const EXTENSION = `${ADDON}/gdview.gdextension`;
export const nativeFolder = path.join(packageRoot, "native");

const targets = (): Record<string, Target> => JSON.parse(readFileSync(path.join(nativeFolder, "targets.json"), "utf8"));
const builtFile = ({ file }: Target): string => path.join(nativeFolder, "lib", file);

/** The names of the targets that have been built. Throws, with the remedy, if this machine's is not among them. */
export function builtTargets(): string[] {
  const [all, machine] = [targets(), `${process.platform}-${process.arch}`];
  const built = Object.keys(all).filter((name) => existsSync(builtFile(all[name])));
  if (built.includes(machine)) return built;
  if (!Object.hasOwn(all, machine))
    throw new Error(`The addon has no library for ${machine}. There are: ${Object.keys(all).join(", ")}.`);
  throw new Error(
    `This copy of gdview lacks the addon's library for ${machine}. Install a packed release of gdview, or run ` +
      `"npm run build:native" in a checkout. That needs a C compiler or Zig, Godot 4.6 and QuickJS-NG's source: ` +
      `see docs/native.md.`,
  );
}

/** The libraries and the files by which Godot finds them, by their names under `res://`. */
export function libraryFiles(): Map<string, Uint8Array> {
  const all = targets();
  const built = builtTargets().map((name) => all[name]);
  // A build of Godot with double precision lays its values out differently.
  const lines = built.map(({ features, file }) => `${features}.single = "res://${ADDON}/lib/${file}"\n`);
  const description = `[configuration]\n\nentry_symbol = "gdview_init"\ncompatibility_minimum = "4.6"\n\n[libraries]\n\n`;
  return new Map([
    [EXTENSION, Buffer.from(description + lines.join(""))],
    ...built.map((target) => [`${ADDON}/lib/${target.file}`, readFileSync(builtFile(target))] as const),
  ]);
}
