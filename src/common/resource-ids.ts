import { extensionOf, resolvePath } from "./paths.js";

export const isTextResource = (path: string): boolean => /^(tscn|tres)$/.test(extensionOf(path));

/** An attribute of a tag such as `[ext_resource path="…" id=1]`. */
export const attributeOf = (tag: string, name: string): string | undefined =>
  new RegExp(`\\s${name}\\s*=\\s*"?((?<=")[^"]*|\\d+)`).exec(tag)?.[1];

/** The ids that the editor would have recorded. A file's own word on its id outranks another file's reference to it. */
export function findUids(paths: readonly string[], textOf: (path: string) => string): Map<string, string> {
  const existing = new Set(paths);
  const referred: [string | undefined, string][] = [];
  const declared: [string | undefined, string][] = [];
  for (const path of paths) {
    const described = /^(.*)\.(uid|import)$/.exec(path)?.[1];
    if (described) declared.push([/^(?:uid=")?(uid:\/\/\w+)/m.exec(textOf(path))?.[1], described]);
    const tags = isTextResource(path) ? textOf(path).match(/^\[(gd_scene|gd_resource|ext_resource) .*/gm) : null;
    for (const tag of tags ?? []) {
      const uid = attributeOf(tag, "uid");
      if (tag.startsWith("[ext_")) referred.push([uid, resolvePath(attributeOf(tag, "path") ?? "", path)]);
      else declared.push([uid, path]);
    }
  }
  const uids = new Map<string, string>();
  for (const [uid, path] of [...referred, ...declared]) if (uid && existing.has(path)) uids.set(uid, path);
  return uids;
}
