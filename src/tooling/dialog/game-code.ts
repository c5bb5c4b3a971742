import { readFileSync } from "node:fs";
import path from "node:path";
import { normalizePath, parseAst } from "vite";
import { toError } from "../../common/report.js";
import { decodeText } from "../../common/text.js";
import { scanModule } from "../extract/code.js";
import { Findings } from "../extract/texts.js";
import { type Node, libraryNames, nameOf, walk } from "../vite/hot/syntax.js";
import type { DialogModule } from "./dialog-modules.js";

/** A call such as `Jump("inn")`. */
export interface NamingCall {
  readonly builder: string;
  readonly name: string;
  readonly file: string;
  /** The file, the line and the column. */
  readonly place: string;
}

/** What a game's own modules tell of its dialogs. */
export class GameCode {
  /** Its strings and the keys of its objects, but for the names inside scripts. It can start or handle only these. */
  readonly names = new Set<string>();
  readonly calls: NamingCall[] = [];
  readonly dialogModules: DialogModule[] = [];
  /** It knows which translations the game loads. */
  readonly findings = new Findings();

  constructor(folder: string, modules: readonly string[]) {
    for (const file of modules) {
      const name = normalizePath(path.relative(folder, file));
      const code = decodeText(readFileSync(file), name);
      try {
        const calls = scanModule(code, name, this.findings);
        if (calls.length > 0) this.dialogModules.push({ file, code, calls });
        this.read(code, name);
      } catch (cause) {
        throw new Error(`${name} could not be read: ${toError(cause).message}`, { cause });
      }
    }
  }

  private read(code: string, file: string): void {
    const program = parseAst(code, { lang: /ts$/.test(file) ? "ts" : "js" }, file);
    const libraryName = libraryNames(program);
    const inScripts = new Set<Node>();
    const named = new Map<Node, string>();
    walk(program, (node) => {
      if (node.type === "Literal" && typeof node.value === "string") named.set(node, node.value);
      else if (node.type === "TemplateElement") named.set(node, node.value.raw);
      else if (node.type === "Property" || node.type === "MethodDefinition") named.set(node, nameOf(node.key) ?? "");
      if (node.type !== "CallExpression") return;
      const builder = libraryName(node.callee) ?? "";
      const [first] = node.arguments;
      if (!/^(Dialog|Branch|Jump|Detour|Emit)$/.test(builder) || first?.type !== "Literal") return;
      const before = code.slice(0, first.start).split("\n");
      inScripts.add(first);
      this.calls.push({
        builder,
        name: String(first.value),
        file,
        place: `${file}:${before.length}:${before[before.length - 1].length + 1}`,
      });
    });
    for (const [node, name] of named) if (!inScripts.has(node)) this.names.add(name.trim());
  }
}
