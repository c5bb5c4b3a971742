// Calls of GDScript's functions and writes of its variables, with the checks that the engine's own members have.
import { application } from "../../common/application.js";
import { toError } from "../../common/report.js";
import { MemberError } from "../calls.js";
import { variant } from "../coerce.js";
import { compileScript } from "../gdscript.js";
import { GodotObject, type GDScript } from "../generated/classes.js";
import { waitForSignal } from "../signal-wait.js";
import { VariantType } from "../variant-type.js";

/** The engine's description of a variable or a parameter. */
export interface Slot {
  readonly name: string;
  readonly type: number;
  readonly hint_string: string;
}

export interface FunctionInfo {
  readonly name: string;
  readonly args: readonly Slot[];
  readonly default_args: readonly unknown[];
}

/** `take_damage` and `MAX_SPEED` become `takeDamage` and `maxSpeed`, as the engine's names do. `myValue` stays. */
export function scriptMemberName(name: string): string {
  const words = /\p{Ll}/u.test(name) ? name : name.toLowerCase();
  return words.replace(/(?<=[^_])_+(.)/gu, (_, letter: string) => letter.toUpperCase());
}

/** Those that start with an underscore are private by custom, and one named `then` would be taken for a promise's. */
export const isOffered = (name: string): boolean => !/^([_@]|then$)/.test(name);

const isContainer = ({ type }: Slot): boolean => type === VariantType.array || type === VariantType.dictionary;

function checked(self: GodotObject, member: string, { type }: Slot, value: unknown): unknown {
  if (type === VariantType.nil || type === VariantType.object) return value;
  const [typeName] = Object.entries(VariantType).find(([, each]) => each === type) ?? [];
  try {
    return variant(typeName as Parameters<typeof variant>[0], value);
  } catch (error) {
    throw new MemberError(self.constructor.name, `${member}: ${toError(error).message}`, error);
  }
}

const helperScripts = (): Map<string, GDScript> => new Map();

/** An array from JavaScript has no element type, and only GDScript can give it one. */
function helper(body: string): GDScript {
  const scripts = application.part(helperScripts);
  if (!scripts.has(body)) scripts.set(body, compileScript(`static func run(target, name, given):\n${body}`));
  return scripts.get(body) as GDScript;
}

export function writeVariable(self: GodotObject, slot: Slot, value: unknown): void {
  const given = checked(self, scriptMemberName(slot.name), slot, value);
  if (!isContainer(slot)) return self.set(slot.name, given);
  const body = "\tvar typed = target.get(name).duplicate()\n\ttyped.assign(given)\n\ttarget.set(name, typed)";
  helper(body).call("run", self, slot.name, given);
}

function typingLines(slot: Slot, at: number): string {
  if (!isContainer(slot) || slot.hint_string === "") return "";
  // An enum is named with its class.
  const elements = slot.hint_string.split(";").map((name) => (/^\w+$/.test(name) ? name : "int"));
  const type = `${slot.type === VariantType.array ? "Array" : "Dictionary"}[${elements.join(", ")}]`;
  return `\tvar typed${at}: ${type}\n\ttyped${at}.assign(given[${at}])\n\tgiven[${at}] = typed${at}\n`;
}

/** A function that awaits gives a promise, unless it has already finished. */
export function callFunction(self: GodotObject, info: FunctionInfo, args: readonly unknown[]): unknown {
  const member = scriptMemberName(info.name);
  const required = info.args.length - info.default_args.length;
  if (args.length < required)
    throw new MemberError(self.constructor.name, `${member}: expected ${required} arguments, got ${args.length}`);
  const given = args.map((value, at) => {
    const orDefault = value === undefined && at >= required ? info.default_args[at - required] : value;
    return at < info.args.length ? checked(self, `${member}, argument ${at + 1}`, info.args[at], orDefault) : value;
  });
  const typing = info.args.slice(0, args.length).map(typingLines).join("");
  const result = typing
    ? helper(`${typing}\treturn target.callv(name, given)`).call("run", self, info.name, given)
    : self.call(info.name, ...given);
  const isWaiting = result instanceof GodotObject && result.getClass() === "GDScriptFunctionState";
  return isWaiting ? waitForSignal(result, "completed") : result;
}
