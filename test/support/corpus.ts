import { existsSync, readdirSync } from "node:fs";
import path from "node:path";

/** A folder of real third-party files, kept outside the repository. Tests that read it are skipped without it. */
export const corpusRoot = process.env.GDVIEW_CORPUS ?? path.resolve(import.meta.dirname, "../../../shared/corpus");
export const hasCorpus = existsSync(corpusRoot);

/** Absolute paths of the files under one folder of the corpus that match a pattern. */
export function corpusFiles(folder: string, pattern: RegExp): string[] {
  if (!hasCorpus) return [];
  const root = path.join(corpusRoot, folder);
  const names = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((name) => pattern.test(name));
  return names.sort().map((name) => path.join(root, name));
}
