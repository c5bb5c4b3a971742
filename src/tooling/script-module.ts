import { findScripts, type ProjectFiles } from "../engine-files/index.js";

/** The source of a module whose default export has each of a project's TypeScript scripts, imported, by `res://` path. */
export function scriptsModule(files: ProjectFiles): string {
  const paths = findScripts(files);
  const specifier = (path: string): string => JSON.stringify(files.onDisk(path).replaceAll("\\", "/"));
  return [
    ...paths.map((path, at) => `import * as script${at} from ${specifier(path)};`),
    `export default { ${paths.map((path, at) => `${JSON.stringify(path)}: script${at}`).join(", ")} };`,
  ].join("\n");
}
