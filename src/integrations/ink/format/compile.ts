import type { Compiler as InkCompiler } from "inkjs/compiler/Compiler";
import { Compiler } from "inkjs/full";
import { resolvePath } from "../../../common/paths.js";
import { toError } from "../../../common/report.js";
import { type Mistake, ScriptError } from "../../../dialog/internal.js";
import { floatToken } from "./floats.js";
import { type InkObject, eachObject } from "./objects.js";

const REPORT = /^\w+: (?:'(.*?)' )?(?:line (\d+): )?([\s\S]*)$/;
const ERROR = 2;
const FLOAT = 1;

/** inkjs tells only the line. The column is that of the last thing that its message quotes, or else of the first word. */
function columnOf(line: string, message: string): number {
  const quoted = [...message.matchAll(/'(?:-> )?([^']+)'/g)].map(([, text]) => line.indexOf(text));
  return (quoted.reverse().find((at) => at >= 0) ?? Math.max(0, line.search(/\S/))) + 1;
}

function keepFloat(item: InkObject): void {
  if (!("valueType" in item && "value" in item) || item.valueType !== FLOAT || !Number.isInteger(item.value)) return;
  const value = Number(item.value);
  item.value = { valueOf: () => value, toJSON: () => floatToken(value) };
}

/** Compiles a story to ink's JSON. `read` gives a file's text. An `INCLUDE` is relative to the root file. */
export function compileStory(root: string, read: (path: string) => string): string {
  const texts = new Map([[root, read(root)]]);
  const locate = (name: string): string => (name === root ? root : resolvePath(name, root));
  const mistakes: Mistake[] = [];
  const errorHandler = (report: string, type: number): void => {
    if (type !== ERROR) return;
    const [, name = root, number = "1", text = report] = REPORT.exec(report) ?? [];
    const [file, line, message] = [locate(name), Number(number), text.replace(/\nError:(Error:)? ?/, " ")];
    mistakes.push({ file, line, column: columnOf(texts.get(file)?.split("\n")[line - 1] ?? "", message), message });
  };
  const fileHandler = {
    ResolveInkFilename: locate,
    LoadInkFileContents: (path: string) => texts.set(path, read(path)).get(path) ?? "",
  };
  const options = { sourceFilename: root, pluginNames: [], countAllVisits: true, errorHandler, fileHandler };
  try {
    const compiler: InkCompiler = new Compiler(texts.get(root) ?? "", options);
    const story = compiler.Compile();
    eachObject(story.mainContentContainer, keepFloat);
    const json = story.ToJson();
    if (mistakes.length === 0 && json) return json;
  } catch (error) {
    if (mistakes.length === 0) errorHandler(`ERROR: ink cannot compile this story (${toError(error).message}).`, ERROR);
  }
  throw new ScriptError(mistakes);
}
