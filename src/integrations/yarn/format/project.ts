import { resolvePath } from "../../../common/paths.js";
import { isPlainObject } from "../../../common/plain.js";
import { decodeJson } from "../../../common/text.js";

/** What a `.yarnproject` file says. */
export interface YarnProject {
  /** Whether the script at a full path belongs to it. */
  includes(path: string): boolean;
  /** Whether it leaves that script out on purpose. */
  excludes(path: string): boolean;
  /** The language that the scripts are written in. */
  readonly language: string | undefined;
}

function patternOf(glob: string, from: string): RegExp {
  const wild: Record<string, string> = { "**/": "(?:.*/)?", "**": ".*", "*": "[^/]*" };
  const source = resolvePath(glob, from).replace(
    /\*\*\/|\*\*?|[\\^$.+?()[\]{}|]/g,
    (sign) => wild[sign] ?? `\\${sign}`,
  );
  return new RegExp(`^${source}$`, "i");
}

export function readYarnProject(bytes: Uint8Array, path: string): YarnProject {
  const project = decodeJson(bytes, path);
  if (!isPlainObject(project)) throw new Error(`${path}: a Yarn project is a JSON object with "sourceFiles".`);
  const patterns = (key: string, usual: string[]): RegExp[] => {
    const globs = project[key] ?? usual;
    if (Array.isArray(globs) && globs.every((glob) => typeof glob === "string")) {
      return globs.map((glob) => patternOf(glob, path));
    }
    throw new Error(`${path}: "${key}" must be a list of patterns such as "**/*.yarn".`);
  };
  const [included, excluded] = [patterns("sourceFiles", ["**/*.yarn"]), patterns("excludeFiles", [])];
  const matches = (all: RegExp[], file: string): boolean => all.some((pattern) => pattern.test(file));
  return {
    includes: (file) => /\.yarn$/i.test(file) && matches(included, file) && !matches(excluded, file),
    excludes: (file) => matches(included, file) && matches(excluded, file),
    language: typeof project.baseLanguage === "string" ? project.baseLanguage : undefined,
  };
}
