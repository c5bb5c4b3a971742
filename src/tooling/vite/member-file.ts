// The members of the engine's classes are larger than all of a small game's code, and change only with gdview. So a
// build puts them in a data file beside the engine, which browsers need not parse as script and can keep for good.
import path from "node:path";
import type { Plugin } from "vite";
import { libraryFile } from "../library.js";
import type { PluginContext } from "./context.js";
import { engineFolder, shortHash } from "./game-files.js";

/** The module that takes the place of the generated one. Its `memberFile` must be loaded before the library runs. */
export const MEMBER_FILE_ID = "\0gdview:members";
const ADDRESS = "__GDVIEW_MEMBER_FILE__";

export function memberFilePlugin(context: PluginContext): Plugin {
  let fileName = "";
  return {
    name: "gdview:member-file",
    apply: "build",
    enforce: "pre",
    resolveId: {
      filter: { id: [/^\.\/generated\/members\.js$/, /^\0gdview:members$/] },
      handler: (id, importer) =>
        id === MEMBER_FILE_ID || importer === libraryFile("godot/member-rows") ? MEMBER_FILE_ID : undefined,
    },
    load: {
      filter: { id: /^\0gdview:members$/ },
      async handler() {
        const { memberText, editorLines } = await import("../../godot/generated/members.js");
        const lines = memberText().split("\n");
        for (const at of editorLines) lines[at] = "";
        const source = Buffer.from(lines.join("\n"));
        fileName = `${engineFolder(await context.engine())}members-${shortHash(source)}.txt`;
        this.emitFile({ type: "asset", fileName, source });
        return [
          `import { lateFile } from ${JSON.stringify(libraryFile("platforms/web/index"))};`,
          `export const memberFile = lateFile("${ADDRESS}", import.meta.url, ${source.length});`,
          "export const memberText = memberFile.text;",
        ].join("\n");
      },
    },
    renderChunk(code, chunk) {
      if (!code.includes(ADDRESS)) return undefined;
      const address = path.posix.relative(path.posix.dirname(chunk.fileName), fileName);
      // Only a generated line changes, so the source map holds.
      return { code: code.replace(ADDRESS, address), map: null };
    },
  };
}
