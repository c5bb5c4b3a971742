import { Gunzip, strFromU8 } from "fflate";
import { SaxesParser } from "saxes";
import { decodeText } from "../../../common/text.js";
import type { Budget } from "./limits.js";

export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly parent: XmlElement | undefined;
  readonly previous: XmlElement | undefined;
  readonly children: XmlElement[];
}

export interface XmlDocument {
  readonly root: XmlElement;
  readonly byId: ReadonlyMap<string, XmlElement>;
  /** The text of every `<style>`. */
  readonly css: string;
}

const GZIP_STEP = 4096;
const SINGLE_BYTE_ENCODING = /^<\?xml[^>]*encoding\s*=\s*["'](iso-8859-\d+|windows-125\d|latin-?1)["']/i;

/** Inflates in steps, so that a small file cannot fill the memory. */
function gunzip(bytes: Uint8Array, budget: Budget): Uint8Array {
  const chunks: Uint8Array[] = [];
  let length = 0;
  const stream = new Gunzip((chunk) => {
    chunks.push(chunk);
    length += chunk.length;
  });
  for (let at = 0; at < bytes.length; at += GZIP_STEP) {
    try {
      stream.push(bytes.subarray(at, at + GZIP_STEP), at + GZIP_STEP >= bytes.length);
    } catch (cause) {
      throw new Error(`${budget.source}: the compressed file is damaged or cut short.`, { cause });
    }
    budget.check("bytes", length);
  }
  const whole = new Uint8Array(length);
  chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
  return whole;
}

function decode(file: Uint8Array, budget: Budget): string {
  budget.check("bytes", file.length);
  const bytes = file[0] === 0x1f && file[1] === 0x8b ? gunzip(file, budget) : file;
  // Letters outside ASCII occur only in names and comments, so one code page serves for all.
  const singleByte = SINGLE_BYTE_ENCODING.test(strFromU8(bytes.subarray(0, 200), true));
  return singleByte ? strFromU8(bytes, true) : decodeText(bytes, budget.source);
}

/** Illustrator keeps namespaces and styles in entities. External ones are never read, and expand to nothing. */
function declareEntities(doctype: string, entities: Record<string, string>, budget: Budget): void {
  const declarations = doctype.matchAll(/<!ENTITY\s+([\w.:-]+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)/g);
  for (const [, name, doubleQuoted, singleQuoted] of declarations) {
    if (name in entities) continue;
    const value = (doubleQuoted ?? singleQuoted ?? "").replace(/&([\w.:-]+);/g, (_, inner) => entities[inner] ?? "");
    const get = (): string => (budget.spend("entityCharacters", value.length), value);
    Object.defineProperty(entities, name, { get });
  }
}

/** Reads the elements of an `.svg` or `.svgz` file. */
export function parseXml(bytes: Uint8Array, budget: Budget): XmlDocument {
  const { source } = budget;
  const text = decode(bytes, budget);
  if (text.trim() === "") throw new Error(`${source}: the file is empty.`);

  const parser = new SaxesParser();
  const open: XmlElement[] = [];
  const byId = new Map<string, XmlElement>();
  let root: XmlElement | undefined;
  let prefix = "";
  let count = 0;
  let css = "";
  const keepStyle = (content: string): void => {
    if (open[open.length - 1]?.name === "style") css += content;
  };

  parser.on("error", (cause) => {
    const reason = cause.message.replace(/^\d+:\d+: |\.$/g, "").slice(0, 200);
    throw new Error(`${source}: line ${parser.line} is not valid SVG, or the file is cut short (${reason}).`);
  });
  parser.on("doctype", (doctype) => declareEntities(doctype, parser.ENTITIES, budget));
  parser.on("text", keepStyle);
  parser.on("cdata", keepStyle);
  parser.on("closetag", () => void open.pop());
  parser.on("opentag", (tag) => {
    budget.check("elements", ++count);
    budget.check("depth", open.length + 1);
    if (!root) prefix = tag.name.slice(0, tag.name.indexOf(":") + 1);
    const name = tag.name.startsWith(prefix) ? tag.name.slice(prefix.length) : tag.name;
    if (!root && name !== "svg") throw new Error(`${source}: not an SVG file. It starts with <${name}>, not <svg>.`);
    const { attributes } = tag;
    for (const key in attributes) if (key.endsWith(":href")) attributes.href ??= attributes[key];
    const parent = open[open.length - 1] as XmlElement | undefined;
    const previous = parent?.children[parent.children.length - 1];
    const element: XmlElement = { name, attributes, parent, previous, children: [] };
    parent?.children.push(element);
    if (attributes.id && !byId.has(attributes.id)) byId.set(attributes.id, element);
    root ??= element;
    open.push(element);
  });
  // XML forbids blank lines before its declaration, which templates and editors leave there.
  parser.write(text.replace(/^(\s+)<\?xml\s[^>]*>/, "$1")).close();
  if (!root) throw new Error(`${source}: not an SVG file. It has no <svg> element.`);
  return { root, byId, css };
}
