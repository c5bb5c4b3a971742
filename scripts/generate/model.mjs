// The compact API table, with JavaScript names and resolved properties.
import { readFileSync } from "node:fs";

const api = JSON.parse(readFileSync(new URL("../engine-api.json", import.meta.url), "utf8"));

export const camelCase = (name) => name.toLowerCase().replace(/(?<=.)_+(.)/g, (_, letter) => letter.toUpperCase());

/** Names that JavaScript has taken. */
const RENAMED = { Object: "GodotObject", Error: "GodotError", typeof: "typeOf" };
export const exportName = (name) =>
  Object.hasOwn(RENAMED, name) ? RENAMED[name] : name.replace("Variant.", "Variant");

/** Public methods that do what a hidden setter does, and are quicker than going through `set`. */
const PUBLIC_SETTERS = {
  _set_position: "set_position",
  _set_size: "set_size",
  _set_global_position: "set_global_position",
};

/** `PROCESS_MODE_ALWAYS` becomes `always`: the words that all of an enum's names start with are dropped. */
function shortenNames(values) {
  const names = Object.keys(values).map((name) => name.split("_"));
  const ordinary = names.length > 2 && /MAX|COUNT/.test(names.at(-1).join("_")) ? names.slice(0, -1) : names;
  let shared = 0;
  while (ordinary.every((words) => words.length > shared + 1 && words[shared] === ordinary[0][shared])) shared++;
  const prefix = ordinary[0]
    .slice(0, shared)
    .map((word) => `${word}_`)
    .join("");
  const shorten = (name) => camelCase(name.startsWith(prefix) ? name.slice(prefix.length) : name);
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [shorten(name), value]));
}

/** Object ids are signed in Variants, so they are signed everywhere: one object then has one id. */
const signedIfId = (name, type) => (type === "u64" && /(^|_)id$/.test(name) ? "i64" : type);

const parameterOf = ([name, type, fallback]) => ({ name, type: signedIfId(name, type), fallback });

const methodOf = ([name, hash, flags, result, ...parameters]) => ({
  name,
  hash,
  flags,
  result: signedIfId(name, result),
  isStatic: (flags & 1) !== 0,
  isVariadic: (flags & 2) !== 0,
  parameters: parameters.map(parameterOf),
});

export const singletons = new Set(api.singletons);
export const functions = api.functions.map(methodOf);
export const globalEnums = Object.keys(api.enums);
export const enums = new Map(Object.entries(api.enums).map(([name, values]) => [name, shortenNames(values)]));
enums.set("Vector3.Axis", shortenNames(api.axes));
export const classes = new Map(
  api.classes.map((type) => [
    type.name,
    { ...type, methods: type.methods.map(methodOf), virtuals: type.virtuals.map(methodOf) },
  ]),
);

export const lineage = (name) => (name ? [classes.get(name), ...lineage(classes.get(name).parent)] : []);
export const inherits = (name, ancestor) => classes.has(name) && lineage(name).some((type) => type.name === ancestor);

function propertyOf(className, [name, declaredType, getterName, setterName, index]) {
  const find = (wanted) =>
    lineage(className)
      .flatMap((type) => type.methods)
      .find((method) => method.name === wanted);
  const getter = find(getterName);
  const setter = find(className === "Control" ? (PUBLIC_SETTERS[setterName] ?? setterName) : setterName);
  // The accessors know more than the property does: that an int is an enum, or what an array holds.
  const type =
    setter?.parameters[index === undefined ? 0 : 1].type ?? getter?.result ?? declaredType.replace(/^int$/, "i64");
  const result = getter?.result ?? type;
  return {
    name,
    type,
    result,
    index,
    getter: getter?.name ?? "",
    setter: setter?.name ?? "",
    isReadOnly: setterName === "",
  };
}

for (const type of classes.values()) {
  type.properties = type.properties.map((row) => propertyOf(type.name, row));
  type.signals = type.signals.map(([name, ...parameters]) => ({ name, parameters: parameters.map(parameterOf) }));
  type.constants = Object.fromEntries(Object.entries(type.constants).map(([name, value]) => [camelCase(name), value]));
  for (const [name, values] of Object.entries(type.enums)) enums.set(`${type.name}.${name}`, shortenNames(values));
  type.enums = Object.keys(type.enums);
}
