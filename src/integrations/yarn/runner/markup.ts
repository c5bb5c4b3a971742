import type { DialogMarkup } from "../../../dialog/index.js";
import { type Utterance, fill } from "../../../dialog/internal.js";
import { type Marker, type Property, cutTemplate } from "./markers.js";
import { pluralCategory } from "./plurals.js";

interface Rendered {
  text: string;
  bbcode: string;
  markup: DialogMarkup[];
}

interface Open {
  readonly entry: { -readonly [Key in keyof DialogMarkup]: DialogMarkup[Key] };
  /** Empty if the engine has no such tag. */
  readonly tag: string;
}

const REPLACED = ["select", "plural", "ordinal"];
const UNPAIRED = ["br", "lb", "rb", "hr"];

const plainOf = (bbcode: string): string => fill(bbcode, { id: "", template: "", values: [] }).text;
const isEngineTag = (name: string): boolean => name === "img" || plainOf(`[${name}]`) === "";
const closerOf = ({ tag, entry }: Open): string => tag && `[/${entry.name}]`;

/** The engine's tag for a marker. No value can end it early, or add a property of its own. */
function tagOf({ name, properties }: DialogMarkup): string {
  const written = Object.entries(properties).map(([key, value]) => {
    const safe = String(value).replace(/[[\]"]/g, "");
    return `${key === name ? "" : ` ${key}`}=${/[\s=']/.test(safe) ? `"${safe}"` : safe}`;
  });
  return `[${name}${written.join("")}]`;
}

class Renderer {
  readonly result: Rendered = { text: "", bbcode: "", markup: [] };
  private open: Open[] = [];
  private trimsNext = false;

  constructor(
    private readonly values: Utterance["values"],
    private readonly locale: () => string,
  ) {}

  render(pieces: ReadonlyArray<string | Marker>): Rendered {
    const lastCloser = new Map<string, number>();
    pieces.forEach(
      (piece, at) => typeof piece !== "string" && piece.kind === "close" && lastCloser.set(piece.name, at),
    );
    pieces.forEach((piece, at) => {
      if (typeof piece === "string") return this.write(this.fill(this.trimsNext ? piece.replace(/^\s/, "") : piece));
      this.trimsNext = false;
      const { kind, name } = piece;
      if (kind === "close") this.close(piece);
      else if (REPLACED.includes(name)) this.replace(piece);
      else if (UNPAIRED.includes(name)) this.writeSign(name);
      else if (kind === "whole") this.mark(piece);
      else if (isEngineTag(name) || Math.max(lastCloser.get(name) ?? -1, lastCloser.get("") ?? -1) > at)
        this.begin(piece);
      // Such as [Leave].
      else this.write(this.fill(piece.written));
    });
    this.closeFrom(0);
    return this.result;
  }

  /** `count` takes the place of `%`. */
  private fill(written: string, count?: string): string {
    return written.replace(/\\+%|\\([\\[\]{}":])|\{(\d+)\}|%/g, (all, escaped?: string, index?: string) => {
      if (all.endsWith("%")) return count === undefined ? all.replaceAll("\\\\", "\\") : all === "%" ? count : "%";
      return escaped ?? this.values.find(({ name }) => name === index)?.text ?? all;
    });
  }

  private write(text: string): void {
    const isPath = this.open.some(({ entry }) => entry.name === "img");
    if (!isPath) this.result.text += text;
    this.result.bbcode += text.replace(/[[\]]/g, (sign) => (isPath ? "" : sign === "[" ? "[lb]" : "[rb]"));
  }

  private writeSign(name: string): void {
    this.result.text += plainOf(`[${name}]`);
    this.result.bbcode += `[${name}]`;
  }

  private entryOf({ name, properties }: Marker): Open["entry"] {
    const read = properties.map(({ name: key, written, isQuoted }): [string, Property] => {
      const text = this.fill(written);
      if (isQuoted) return [key, text];
      if (/^(true|false)$/i.test(text)) return [key, /true/i.test(text)];
      return [key, /^-?(0|[1-9]\d*)(\.\d+)?$/.test(text) ? Number(text) : text];
    });
    const entry = { name, position: this.result.text.length, length: 0, properties: Object.fromEntries(read) };
    this.result.markup.push(entry);
    return entry;
  }

  private mark(marker: Marker): void {
    const { properties } = this.entryOf(marker);
    this.trimsNext = properties.trimwhitespace !== false && this.result.text.slice(-1).trim() === "";
  }

  private begin(marker: Marker): void {
    const entry = this.entryOf(marker);
    const tag = isEngineTag(marker.name) ? tagOf(entry) : "";
    this.open.push({ entry, tag });
    this.result.bbcode += tag;
  }

  /** Yarn's ranges may overlap. The engine's must nest, so those inside are closed and opened again. */
  private close({ name, written }: Marker): void {
    if (name === "") return void this.closeFrom(0);
    const at = this.open.map(({ entry }) => entry.name).lastIndexOf(name);
    if (at < 0) return isEngineTag(name) || REPLACED.includes(name) ? undefined : this.write(written);
    for (const inner of this.closeFrom(at).slice(1)) {
      this.open.push(inner);
      this.result.bbcode += inner.tag;
    }
  }

  private closeFrom(at: number): Open[] {
    const closed = this.open.splice(at);
    for (const { entry } of closed) entry.length = this.result.text.length - entry.position;
    this.result.bbcode += closed.map(closerOf).reverse().join("");
    return closed;
  }

  private replace({ name, properties }: Marker): void {
    const written = (key: string): string | undefined => properties.find((each) => each.name === key)?.written;
    const value = this.fill(written("value") ?? "");
    const type = name === "plural" ? "cardinal" : "ordinal";
    const key = name === "select" ? value : pluralCategory(this.locale(), type, Number(value));
    const chosen = key === "value" ? undefined : (written(key) ?? written(key.toLowerCase()));
    this.write(this.fill(chosen ?? written("other") ?? "%", value));
  }
}

/** Fills a template, which may be a translation, and reads its markup. */
export function renderMarkup(template: string, { values }: Utterance, locale: () => string): Rendered {
  return new Renderer(values, locale).render(cutTemplate(template));
}
