import { describe } from "../../common/describe.js";
import { resolvePath } from "../../common/paths.js";
import { didYouMean } from "../../common/suggest.js";

/** Every folder that holds one of these files, however deep. */
function foldersOf(names: Iterable<string>): string[] {
  const folders = new Set<string>();
  for (const name of names) {
    for (let at = name.indexOf("/"); at > 0; at = name.indexOf("/", at + 1)) folders.add(name.slice(0, at));
  }
  return [...folders];
}

function matches(pattern: string, folder: string): boolean {
  const [wanted, parts] = [pattern.split("/"), folder.split("/")];
  return wanted.length === parts.length && wanted.every((part, at) => part === "*" || part === parts[at]);
}

/**
 * The folders that the `packs` option names, given the names of a game's files. With `mayLack`, as where several games
 * share the option, a name that fits no folder is no error.
 */
export function packFolders(patterns: unknown, names: Iterable<string>, { mayLack = false } = {}): string[] {
  if (!Array.isArray(patterns) || patterns.some((pattern) => typeof pattern !== "string")) {
    throw new TypeError(`packs must be a list of folders, such as ["levels/*"], not ${describe(patterns)}.`);
  }
  const folders = foldersOf(names);
  const packs = new Set<string>();
  for (const written of patterns) {
    const pattern = resolvePath(written.normalize("NFC")).replace(/^res:\/\//, "");
    const found = folders.filter((folder) => matches(pattern, folder));
    if (found.length === 0 && !mayLack) {
      const inner = pattern.slice(pattern.indexOf("/") + 1);
      const advice = folders.some((folder) => matches(inner, folder))
        ? ` Did you mean "${inner}"?`
        : didYouMean(pattern, folders);
      throw new Error(`packs names "${written}", but res:// has no such folder with files in it.${advice}`);
    }
    for (const folder of found) packs.add(folder);
  }
  for (const pack of packs) {
    const outer = [...packs].find((other) => pack.startsWith(`${other}/`));
    if (outer) throw new Error(`The pack "${pack}" lies inside the pack "${outer}". Name only one of them in packs.`);
  }
  return [...packs].sort();
}
