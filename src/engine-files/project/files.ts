import { existsSync } from "node:fs";
import path from "node:path";
import { decodeText } from "../../common/text.js";
import { listAssets, readAsset } from "../asset-folder.js";

export const PROJECT_FILE = "project.godot";

/** What shares the folder with a project, and is no part of the game: npm's and the compiler's files, and export presets. */
const TOOL_FILE =
  /^(package(-lock)?\.json|tsconfig.*\.json|yarn\.lock|pnpm-lock\.yaml|vite(st)?\.config\.\w+|export_presets\.cfg)$|\.d\.ts$/;

export const isGodotProject = (folder: string): boolean => existsSync(path.join(folder, PROJECT_FILE));

/** `gdview build --zip` writes its zip beside a folder that Godot is told to ignore. */
const isBuiltZip = (file: string): boolean => file.endsWith(".zip") && existsSync(`${file.slice(0, -4)}/.gdignore`);

/** gdview's addon is for Godot's own programs. On the web it would only complain that its library cannot load. */
const isNativeAddon = (folder: string): boolean => existsSync(path.join(folder, "gdview.gdextension"));

/** The files of a Godot project: their names under `res://`, and their paths on disk. Projects inside it are left out. */
export function listProjectFiles(folder: string): Map<string, string> {
  const listed = listAssets(folder, {
    project: folder,
    skipsFolder: (inner) => isGodotProject(inner) || isNativeAddon(inner),
  });
  return new Map([...listed].filter(([name, file]) => !TOOL_FILE.test(name) && !isBuiltZip(file)));
}

/** A project's files by `res://` path, each read at most once. */
export class ProjectFiles {
  readonly paths: readonly string[];
  readonly #onDisk: Map<string, string>;
  readonly #texts = new Map<string, string>();

  constructor(folder: string) {
    this.#onDisk = new Map([...listProjectFiles(folder)].map(([name, file]) => [`res://${name}`, file]));
    this.paths = [...this.#onDisk.keys()];
  }

  has(path: string): boolean {
    return this.#onDisk.has(path);
  }

  /** The path on disk of a file that is there. */
  onDisk(path: string): string {
    return this.#onDisk.get(path) as string;
  }

  matching(pattern: RegExp): string[] {
    return this.paths.filter((path) => pattern.test(path));
  }

  /** Empty for a file that is not there. */
  bytes(path: string): Uint8Array {
    const file = this.#onDisk.get(path);
    return file ? readAsset(file) : new Uint8Array();
  }

  /** For searching: bytes that are no text do not stop it. The engine reports them, if it comes to read the file. */
  text(path: string): string {
    let text = this.#texts.get(path);
    if (text === undefined) this.#texts.set(path, (text = looseText(this.bytes(path), path)));
    return text;
  }
}

function looseText(bytes: Uint8Array, path: string): string {
  try {
    return decodeText(bytes, path);
  } catch {
    return new TextDecoder().decode(bytes).replaceAll("\r\n", "\n");
  }
}
