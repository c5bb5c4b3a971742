// Writes engine-api.json from Godot's API description: node scripts/compact-api.mjs path/to/extension_api.json
// `godot --dump-extension-api` makes that file. Only names, types, hashes and defaults are kept.
import { readFileSync, writeFileSync } from "node:fs";

const [source] = process.argv.slice(2);
if (!source) throw new Error("Usage: node scripts/compact-api.mjs path/to/extension_api.json");
const api = JSON.parse(readFileSync(source, "utf8"));

/** See `typeSpec` in src/godot/type-spec.ts for the notation. */
function typeOf({ type = "", meta } = {}) {
  if (type.startsWith("enum::")) return `#${type.slice(6)}`;
  if (type.startsWith("bitfield::")) return `%${type.slice(10)}`;
  if (type.startsWith("typedarray::")) return `${typeOf({ type: type.slice(12).replace(/^.*:/, "") })}[]`;
  if (type.startsWith("typeddictionary::")) return "Dictionary";
  if (type === "int") return meta === "char32" ? "u32" : (meta ?? "int64").replace(/^uint/, "u").replace(/^int/, "i");
  return type.split(",")[0] + (meta === "required" ? "!" : "");
}

const parameterOf = (argument) => [
  argument.name,
  typeOf(argument),
  ...("default_value" in argument ? [argument.default_value] : []),
];
const takesPointer = (method) =>
  [method.return_value, ...(method.arguments ?? [])].some((part) => part?.type.includes("*"));

function methodOf(method) {
  const flags = (method.is_static ? 1 : 0) | (method.is_vararg ? 2 : 0);
  const result = typeOf(method.return_value ?? { type: method.return_type });
  return [method.name, method.hash, flags, result, ...(method.arguments ?? []).map(parameterOf)];
}

/** A pointer reaches a script as its address. */
function virtualOf(method) {
  const asAddress = (part) => (part?.type.includes("*") ? { ...part, type: "int", meta: "int64" } : part);
  const result = typeOf(asAddress(method.return_value));
  return [method.name, 0, 0, result, ...(method.arguments ?? []).map(asAddress).map(parameterOf)];
}

const valuesOf = (list = []) => Object.fromEntries(list.map(({ name, value }) => [name, value]));
const enumsOf = (list = []) => Object.fromEntries(list.map(({ name, values }) => [name, valuesOf(values)]));

const classOf = (type) => ({
  name: type.name,
  parent: type.inherits ?? "",
  instantiable: type.is_instantiable,
  editor: type.api_type === "editor" || undefined,
  constants: valuesOf(type.constants),
  enums: enumsOf(type.enums),
  methods: (type.methods ?? []).filter((method) => !method.is_virtual && !takesPointer(method)).map(methodOf),
  virtuals: (type.methods ?? []).filter((method) => method.is_virtual).map(virtualOf),
  properties: (type.properties ?? []).map((property) => [
    property.name,
    typeOf(property),
    property.getter,
    property.setter ?? "",
    ...("index" in property ? [property.index] : []),
  ]),
  signals: (type.signals ?? []).map((signal) => [signal.name, ...(signal.arguments ?? []).map(parameterOf)]),
});

const lines = (items) => `[\n${items.map((item) => JSON.stringify(item)).join(",\n")}\n]`;
const { version_major: major, version_minor: minor, version_patch: patch } = api.header;

writeFileSync(
  new URL("engine-api.json", import.meta.url),
  `{
"version": "${major}.${minor}.${patch}",
"singletons": ${JSON.stringify(api.singletons.map(({ name }) => name))},
"enums": ${JSON.stringify(enumsOf(api.global_enums))},
"axes": ${JSON.stringify(enumsOf(api.builtin_classes.find(({ name }) => name === "Vector3").enums).Axis)},
"functions": ${lines(api.utility_functions.map(methodOf))},
"classes": ${lines(api.classes.map(classOf))}
}
`,
);
