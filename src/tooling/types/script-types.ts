// The types of a project's GDScript.
import type { ScriptMember, ScriptOutline, ScriptParameter } from "../../engine-files/index.js";
import { isOffered, scriptMemberName } from "../../godot/assets/index.js";
import { classRow } from "../../godot/internal.js";
import { block, comment, literal, member, union } from "./code.js";

/** Whether a value goes into the engine, which takes more forms than it gives. */
type Direction = "in" | "out";

const VALUE_TYPE = /^(Vector[234]i?|Rect2i?|Transform[23]D|Plane|Quaternion|AABB|Basis|Projection|Color|RID)$/;

const PLAIN_TYPES = new Map(
  Object.entries({
    void: "void",
    bool: "boolean",
    int: "number",
    float: "number",
    String: "string",
    StringName: "string",
    NodePath: "string",
    Signal: "Godot.EngineSignal",
    PackedByteArray: "Uint8Array",
    PackedInt32Array: "Int32Array",
    PackedInt64Array: "BigInt64Array",
    PackedFloat64Array: "Float64Array",
  }),
);

/** The engine's enums that belong to no class. */
const GLOBAL_ENUM =
  /^(Error|Key\w*|Joy(Button|Axis)|MouseButton(Mask)?|Side|Corner|Orientation|(Horizontal|Vertical)Alignment|ClockDirection|EulerOrder)$/;

export const scriptType = (path: string): string => `ProjectScripts[${literal(path)}]`;

const engineType = (name: string): string => `Godot.${name === "Object" ? "GodotObject" : name}`;

function documented({ doc }: ScriptMember, text: string): string {
  return doc ? `${comment(doc.replaceAll("\n", " "))}\n${text}` : text;
}

export class ScriptTypes {
  readonly #scripts: ReadonlyMap<string, ScriptOutline>;
  readonly #named = new Map<string, string>();
  readonly #locate: (path: string) => string | undefined;

  /** `locate` gives the file that a path or an id means. */
  constructor(scripts: ReadonlyMap<string, ScriptOutline>, locate: (path: string) => string | undefined) {
    this.#scripts = scripts;
    this.#locate = locate;
    for (const [path, { className }] of scripts)
      if (className && !this.#named.has(className)) this.#named.set(className, path);
  }

  /** Whether a script is there, and gives its objects any member. */
  hasMembers(path: string): boolean {
    return this.#lineage(path).some((each) => this.#outline(each).members.some(({ name }) => isOffered(name)));
  }

  /** The engine's class that a script extends, through any others. */
  engineBase(path: string): string | undefined {
    return this.#scripts.get(this.#lineage(path).at(-1) ?? "")?.base;
  }

  /** Only in a Godot project does the engine know a script by its `class_name`. */
  interfaces({ hasNames }: { hasNames: boolean }): Record<string, string[]> {
    const entries = (table: string, typeOf: (path: string) => string): string[] => [
      ...[...this.#scripts.keys()].map((path) => member(path, typeOf(path))),
      ...[...(hasNames ? this.#named : [])].map(([name, path]) => member(name, `${table}[${literal(path)}]`)),
    ];
    return {
      ProjectScripts: entries("ProjectScripts", (path) => this.#instanceType(path)),
      ProjectClasses: entries("ProjectClasses", (path) => this.#classType(path)),
    };
  }

  #outline(path: string): ScriptOutline {
    return this.#scripts.get(path) as ScriptOutline;
  }

  /** A script and those that it extends. A circle, which the engine refuses, is cut. */
  #lineage(start: string): string[] {
    const paths: string[] = [];
    for (let path: string | undefined = start; path && this.#scripts.has(path) && !paths.includes(path);) {
      paths.push(path);
      const { base }: ScriptOutline = this.#outline(path);
      path = base.includes("://") ? this.#locate(base) : this.#named.get(base);
    }
    return paths;
  }

  /** With those that it inherits. One that is overridden counts once. */
  #members(path: string): ScriptMember[] {
    const all = this.#lineage(path)
      .reverse()
      .flatMap((each) => this.#outline(each).members);
    return [...new Map(all.map((each) => [scriptMemberName(each.name), each])).values()];
  }

  #type(written: string, path: string, direction: Direction, isNullable = true): string {
    const list = (item: string): string => (direction === "in" ? `ReadonlyArray<${item}>` : `Array<${item}>`);
    const [, name = "", element] = /^([^[]*)(?:\[(.*)\])?$/.exec(written) ?? [];
    if (PLAIN_TYPES.has(name)) return PLAIN_TYPES.get(name) as string;
    if (VALUE_TYPE.test(name)) return `Godot.${name}${direction === "in" && name !== "RID" ? "Like" : ""}`;
    if (name === "Array") return list(this.#type(element ?? "", path, direction, false));
    if (name === "PackedStringArray") return list("string");
    if (/^Packed\w+Array$/.test(name)) return "Float32Array";
    if (name === "Dictionary") return direction === "in" ? "Godot.DictionaryLike" : "Godot.Dictionary";
    if (name === "Callable") return direction === "in" ? "Godot.Callable" : "((...args: unknown[]) => unknown)";
    const script = this.#named.get(name);
    if (script || classRow(name))
      return `${script ? scriptType(script) : engineType(name)}${isNullable ? " | null" : ""}`;
    return this.#isEnum(name, path) ? "number" : "unknown";
  }

  #isEnum(name: string, path: string): boolean {
    const [own, owner] = name.split(".").reverse();
    if (owner ? classRow(owner) : GLOBAL_ENUM.test(own)) return true;
    const script = owner ? this.#named.get(owner) : path;
    return !!script && this.#members(script).some((each) => each.kind === "enum" && each.name === own);
  }

  #parameters(parameters: readonly ScriptParameter[], path: string, direction: Direction): string {
    const parts = parameters.map(({ name, type, isOptional, isRest }) => {
      const plain = scriptMemberName(name);
      const label = RESERVED.has(plain) ? `${plain}_` : plain;
      if (isRest) return `...${label}: unknown[]`;
      return `${label}${isOptional ? "?" : ""}: ${this.#type(type, path, direction, direction === "in")}`;
    });
    return parts.join(", ");
  }

  #memberText(each: ScriptMember, path: string): string {
    const { kind, type, parameters, awaits } = each;
    const name = literal(scriptMemberName(each.name));
    const [given, taken] = [this.#type(type, path, "out"), this.#type(type, path, "in")];
    if (kind === "signal")
      return `readonly ${name}: Godot.EngineSignal<[${this.#parameters(parameters, path, "out")}]>;`;
    if (kind === "func")
      return `${name}(${this.#parameters(parameters, path, "in")}): ${awaits ? `${given} | Promise<${given}>` : given};`;
    if (kind === "const") return `readonly ${name}: ${given};`;
    if (kind === "enum")
      return `readonly ${name}: Readonly<Record<${union(parameters.map((key) => scriptMemberName(key.name)))}, number>>;`;
    return given === taken ? `${name}: ${given};` : `get ${name}(): ${given};\nset ${name}(value: ${taken});`;
  }

  #texts(path: string, isWanted: (member: ScriptMember) => boolean): string[] {
    const members = this.#members(path).filter((each) => isOffered(each.name) && isWanted(each));
    return members.map((each) => documented(each, this.#memberText(each, path)));
  }

  #instanceType(path: string): string {
    const base = this.engineBase(path) ?? "";
    const engine = engineType(classRow(base) ? base : "Object");
    const members = this.#texts(path, (each) => !belongsToClass(each));
    return members.length > 0 ? `Scripted<${engine}, ${block(members)}>` : engine;
  }

  #classType(path: string): string {
    const init = this.#members(path).find(({ name }) => name === "_init");
    const construct = `new (${this.#parameters(init?.parameters ?? [], path, "in")}): ${scriptType(path)};`;
    return block([construct, ...this.#texts(path, belongsToClass)]);
  }
}

const belongsToClass = ({ kind, isStatic }: ScriptMember): boolean => isStatic || kind === "const" || kind === "enum";

/** Names that GDScript allows a parameter, and TypeScript does not. */
const RESERVED = new Set(
  `case catch debugger default delete do export finally function import instanceof interface let new package private
  protected public implements switch this throw try typeof with arguments eval`.split(/\s+/),
);
