// The JavaScript that backs the declarations: the table, and one lazy export for each name.
import { camelCase, classes, enums, exportName, functions, globalEnums, singletons } from "./model.mjs";

const chunk = (numbers, size) =>
  Array.from({ length: numbers.length / size }, (_, at) => numbers.slice(at * size, (at + 1) * size));

/** A default as GDScript spells it, in a form that the argument checks accept. */
function defaultOf({ type, fallback }) {
  if (/^(String|StringName|NodePath)$/.test(type)) return JSON.parse(/".*"/.exec(fallback)[0]);
  if (type.endsWith("[]") || type.endsWith("Array")) return [];
  if (type === "Callable" || type === "RID") return null;
  const numbers = /\((.*)\)/.exec(fallback)?.[1].split(",").map(Number);
  if (!numbers) return JSON.parse(fallback);
  if (type === "Transform2D") return chunk(numbers, 2);
  return type === "Transform3D" ? [chunk(numbers.slice(0, 9), 3), numbers.slice(9)] : numbers;
}

function methodRow({ name, hash, flags, result, parameters }) {
  const defaults = parameters.filter((parameter) => parameter.fallback !== undefined).map(defaultOf);
  return [name, hash, flags, result, parameters.map(({ type }) => type), ...(defaults.length > 0 ? [defaults] : [])];
}

const propertyRow = ({ name, type, getter, setter, isReadOnly, index }) => [
  name,
  type,
  getter,
  setter,
  Number(isReadOnly),
  ...(index === undefined ? [] : [index]),
];

const signalRow = ({ name, parameters }) => [name, parameters.map(({ type }) => type)];

/** JSON inside single quotes needs next to no escapes, which keeps the table small. */
const jsonText = (value) => `'${JSON.stringify(value).replace(/['\\]/g, "\\$&")}'`;

function classEntry({ name, parent, instantiable, methods, properties, signals, enums: enumNames, constants }) {
  const statics = methods.filter((method) => method.isStatic).map((method) => method.name);
  const extras = Object.entries({ enums: enumNames, statics, constants })
    .filter(([, value]) => Object.keys(value).length > 0)
    .map(([key, value]) => `${key}:${JSON.stringify(value)},`);
  const members = jsonText([methods.map(methodRow), properties.map(propertyRow), signals.map(signalRow)]);
  return `"${name}":{parent:"${parent}",isInstantiable:${instantiable},${extras.join("")}members:${members}},`;
}

export function tableModule() {
  const global = {
    name: "",
    parent: "",
    instantiable: false,
    methods: functions,
    properties: [],
    signals: [],
    enums: [],
    constants: {},
  };
  return `export const classRows = {
${[global, ...classes.values()].map(classEntry).join("\n")}
};
export const enumRows = {
${[...enums].map(([name, values]) => `"${name}":${jsonText(values)},`).join("\n")}
};
`;
}

export const tableDeclarations = `import type { ClassRow } from "../api-table.js";
export declare const classRows: Readonly<Record<string, ClassRow>>;
export declare const enumRows: Readonly<Record<string, string>>;
`;

/** `VariantType` is written by hand, since the hosts need it before anything is generated. */
export const exportedEnums = globalEnums.filter((name) => name !== "Variant.Type");
export const functionName = (name) => (exportName(name) === name ? camelCase(name) : exportName(name));

export function classesModule() {
  const lazy = (name, maker, key) => `export const ${name} = /* @__PURE__ */ ${maker}("${key}");`;
  return [
    `import { globalFunction } from "../calls.js";`,
    `import { engineClass, singleton } from "../class-registry.js";`,
    `import { enumValues } from "../enums.js";`,
    ...[...classes.keys()].map((name) =>
      lazy(exportName(name), singletons.has(name) ? "singleton" : "engineClass", name),
    ),
    ...exportedEnums.map((name) => lazy(exportName(name), "enumValues", name)),
    ...functions.map(({ name }) => lazy(functionName(name), "globalFunction", name)),
    "",
  ].join("\n");
}
