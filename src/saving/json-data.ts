// Game data as JSON. Reading and writing count levels alike, so that all that is written can be read.
import { describe } from "../common/describe.js";
import { isPlainObject } from "../common/plain.js";
import { kindOf } from "./json-kinds.js";

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

const DEEPEST = 200;
/** How many pieces of text are joined at a time. Small pieces take far more memory than their characters. */
const BATCH = 4096;

/** Where the work has got to in the data, for errors. */
class Trail {
  readonly #keys: (string | number)[];

  constructor(label: string) {
    this.#keys = [label];
  }

  enter(key: string | number): void {
    if (this.#keys.push(key) > DEEPEST)
      throw new RangeError(`${this} holds itself, or nests deeper than ${DEEPEST} levels.`);
  }

  leave(): void {
    this.#keys.pop();
  }

  toString(): string {
    return this.#keys.length > 12 ? `${this.#keys.slice(0, 12).join(".")}…` : this.#keys.join(".");
  }
}

/** Writes text as it goes, and stops as soon as that is too long. */
class Writer {
  readonly #trail: Trail;
  #room: number;
  #text = "";
  #pieces: string[] = [];

  constructor(label: string, room: number) {
    this.#trail = new Trail(label);
    this.#room = room;
  }

  finish(): string {
    return (this.#text += this.#pieces.splice(0).join(""));
  }

  value(value: unknown): void {
    if (typeof value === "number") return this.#number(value);
    if (typeof value === "string") return this.#string(value);
    if (value === null || typeof value === "boolean") return this.#add(String(value));
    if (typeof value === "bigint") return this.#add(`{"$":"bigint","value":"${value}"}`);
    if (value === undefined) return this.#add('{"$":"undefined"}');
    if (Array.isArray(value)) return this.#items(value);
    const isPlain = isPlainObject(value);
    if (isPlain && !Object.hasOwn(value, "$")) return this.#fields(value);
    const kind = kindOf(Object.getPrototypeOf(value));
    if (!isPlain && !kind)
      throw new TypeError(`${this.#trail} is ${describe(value)}, which cannot be saved. Keep plain data there.`);
    this.#add(`{"$":"${kind?.name ?? "object"}","value":`);
    if (isPlain) this.#fields(value);
    else if (value instanceof Uint8Array || value instanceof Int32Array) this.#integers(value);
    else if (value instanceof Float32Array || value instanceof Float64Array) this.#items(value);
    else this.value(kind?.pack(value as never));
    this.#add("}");
  }

  #number(value: number): void {
    if (!Number.isFinite(value)) this.#add(`{"$":"number","value":"${value}"}`);
    else this.#add(Object.is(value, -0) ? "-0" : String(value));
  }

  #string(text: string): void {
    this.#needs(text.length);
    this.#add(JSON.stringify(text));
  }

  #items(items: ArrayLike<unknown>): void {
    this.#needs(items.length * 2);
    this.#add("[");
    for (let at = 0; at < items.length; at++) {
      if (at > 0) this.#add(",");
      this.#inside(at, items[at]);
    }
    this.#add("]");
  }

  #integers(items: Uint8Array | Int32Array): void {
    this.#needs(items.length * 2);
    this.#add("[");
    // The first goes the usual way, which checks the depth.
    if (items.length > 0) this.#inside(0, items[0]);
    for (let at = 1; at < items.length; at += BATCH) this.#add(`,${items.subarray(at, at + BATCH).join()}`);
    this.#add("]");
  }

  #fields(fields: Record<string, unknown>): void {
    this.#add("{");
    Object.keys(fields).forEach((key, at) => {
      this.#add(`${at > 0 ? "," : ""}${JSON.stringify(key)}:`);
      this.#inside(key, fields[key]);
    });
    this.#add("}");
  }

  #inside(key: string | number, value: unknown): void {
    this.#trail.enter(key);
    this.value(value);
    this.#trail.leave();
  }

  #needs(length: number): void {
    if (length > this.#room) throw tooLarge(String(this.#trail));
  }

  #add(piece: string): void {
    this.#needs(piece.length);
    this.#room -= piece.length;
    if (this.#pieces.push(piece) >= BATCH) this.finish();
  }
}

export function tooLarge(place: string): RangeError {
  return new RangeError(`${place} cannot be saved, as its file would be larger than 64 MB.`);
}

function decodeAt(key: string | number, json: unknown, trail: Trail): unknown {
  trail.enter(key);
  const value = decode(json, trail);
  trail.leave();
  return value;
}

function decodeFields(fields: object, trail: Trail): unknown {
  return Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, decodeAt(key, field, trail)]));
}

function decode(json: unknown, trail: Trail): unknown {
  if (Array.isArray(json)) return json.map((item, at) => decodeAt(at, item, trail));
  if (!isPlainObject(json)) return json;
  if (!Object.hasOwn(json, "$")) return decodeFields(json, trail);
  const { $: name, value } = json;
  if (name === "undefined") return undefined;
  if (name === "number" && typeof value === "string" && /^(NaN|-?Infinity)$/.test(value)) return Number(value);
  if (name === "bigint" && typeof value !== "object" && /^-?\d+$/.test(String(value))) return BigInt(String(value));
  if (name === "object" && isPlainObject(value)) return decodeFields(value, trail);
  const kind = typeof name === "string" ? kindOf(name) : undefined;
  // A kind straight inside another counts no level, and so could nest without end.
  if (kind && (!isPlainObject(value) || value.$ === "number")) {
    const packed = decode(value, trail);
    try {
      return kind.unpack(packed as never);
    } catch {
      // The error below says where, which matters more than the constructor's words.
    }
  }
  throw new TypeError(`${trail} is no valid ${describe(name)}.`);
}

/** `label` starts the path in errors. `room` is how many characters the text may have. */
export function toJsonText(value: unknown, label: string, room = Infinity): string {
  const writer = new Writer(label, room);
  writer.value(value);
  return writer.finish();
}

export function fromJsonData(json: unknown, label: string): unknown {
  return decode(json, new Trail(label));
}
