/** Project settings by their full names, each value written as in a `project.godot`. */
export type SettingTexts = Record<string, string>;

const escapeRegExp = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
const keyText = (key: string): string => (/^[\w./-]+$/.test(key) ? key : `"${key.replace(/["\\]/g, "\\$&")}"`);

/** A run of text outside strings, and whole strings, which may span lines. */
const VALUE = String.raw`(?:"(?:[^"\\]|\\[^])*"|[^"\r\n])*`;
const ENTRY_OR_LINE = new RegExp(String.raw`;.*\r?\n?|${VALUE}\r?\n|[^]+`, "gy");

/** Sets values in the text of a `project.godot`, and leaves every other line as it is. */
export function withSettings(text: string, settings: SettingTexts): string {
  const newline = text.includes("\r\n") ? "\r\n" : "\n";
  const lines: string[] = (text.endsWith("\n") ? text : text + newline).match(ENTRY_OR_LINE) ?? [];
  for (const [name, value] of Object.entries(settings)) {
    const [, section, key] = /^(\w+)\/(.+)$/.exec(name) ?? [];
    if (!section)
      throw new Error(`"${name}" is no project setting. Its name must start with a section, as in "display/…".`);
    if (!lines.some((line) => line.trim() === `[${section}]`)) lines.push(newline, `[${section}]${newline}`, newline);
    const start = lines.findIndex((line) => line.trim() === `[${section}]`) + 1;
    const next = lines.findIndex((line, at) => at >= start && /^\[\w+\]\s*$/.test(line));
    let end = next < 0 ? lines.length : next;
    const assignment = new RegExp(String.raw`^${escapeRegExp(keyText(key))}\s*=`);
    const at = lines.findIndex((line, index) => index >= start && index < end && assignment.test(line));
    while (end > start + 1 && lines[end - 1].trim() === "") end--;
    lines.splice(at < 0 ? end : at, at < 0 ? 0 : 1, `${keyText(key)}=${value}${newline}`);
  }
  return lines.join("");
}

/** The sections of a `project.godot` among the assets that gdview reads, as text for another. */
export function sharedSectionsOf(text: string): string {
  const sections = text.split(/^(?=\[\w+\]\r?$)/m).filter((part) => /^\[(input|autoload|layer_names)\]/.test(part));
  return sections.map((section) => `\n${section.trimEnd().replaceAll("\r\n", "\n")}\n`).join("");
}
