import { extensionOf, resolvePath } from "../../common/paths.js";
import { FileAccess, ResourceUID } from "../generated/classes.js";

const isTextResource = (path: string): boolean => /^(tscn|tres)$/.test(extensionOf(path));
const attribute = (tag: string, name: string): string | undefined =>
  new RegExp(`\\s${name}\\s*=\\s*"?((?<=")[^"]*|\\d+)`).exec(tag)?.[1];

function tagsOf(path: string, pattern: RegExp): string[] {
  return isTextResource(path) && FileAccess.fileExists(path) ? (FileAccess.getFileAsString(path).match(pattern) ?? []) : [];
}

/** The paths under which the engine caches the resources embedded in a scene or resource file. */
export function embeddedPaths(path: string): string[] {
  return tagsOf(path, /^\[sub_resource .*/gm).map((tag) => `${path}::${attribute(tag, "id")}`);
}

/** The ids that the editor would have recorded. A file's own word on its id outranks another file's reference to it. */
function findUids(files: string[]): Map<string, string> {
  const existing = new Set(files);
  const referred: [string | undefined, string][] = [];
  const declared: [string | undefined, string][] = [];
  for (const file of files) {
    const described = /^(.*)\.(uid|import)$/.exec(file)?.[1];
    if (described) declared.push([/uid:\/\/\w+/.exec(FileAccess.getFileAsString(file))?.[0], described]);
    for (const tag of tagsOf(file, /^\[(gd_scene|gd_resource|ext_resource) .*/gm)) {
      const uid = attribute(tag, "uid");
      if (tag.startsWith("[ext_")) referred.push([uid, resolvePath(attribute(tag, "path") ?? "", file)]);
      else declared.push([uid, file]);
    }
  }
  const uids = new Map<string, string>();
  for (const [uid, path] of [...referred, ...declared]) if (uid && existing.has(path)) uids.set(uid, path);
  return uids;
}

let registered: string[] = [];

/** Makes `uid://` references work in a folder that no editor has scanned. */
export function registerUids(files: string[]): void {
  for (const uid of registered) ResourceUID.removeId(ResourceUID.textToId(uid));
  registered = [];
  for (const [uid, path] of findUids(files)) {
    const id = ResourceUID.textToId(uid);
    if (id < 0 || ResourceUID.hasId(id)) continue;
    ResourceUID.addId(id, path);
    registered.push(uid);
  }
}
