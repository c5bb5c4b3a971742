// The methods, properties and signals of every class, in the form that src/godot/member-rows.ts describes and reads.
import { singletons } from "./model.mjs";
import { tableClasses } from "./runtime.mjs";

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

/** What a class declares, as `membersOf` is to give it. */
export const plainMembers = ({ methods, properties, signals }) => ({
  methods: methods.map(methodRow),
  properties: properties.map(propertyRow),
  signals: signals.map(signalRow),
});

const tailOf = (name) => name.slice(name.indexOf("_") + 1);

function methodsText(methods, numberOf) {
  const words = methods.map(([name, ...signature], at) => {
    const isRepeated = at > 0 && name.includes("_") && tailOf(name) === tailOf(methods[at - 1][0]);
    return `${isRepeated ? `${name.split("_")[0]}*` : name}:${numberOf(signature).toString(36)}`;
  });
  return words.join(" ");
}

function propertiesText(properties, methods) {
  let last = 0;
  const rows = properties.map((row) => {
    const at = methods.findIndex(([name]) => name === row[2]);
    if (at < 0) return row;
    const [getter, , , result] = methods[at];
    const usual = [tailOf(getter), result, getter, `set_${tailOf(getter)}`, 0];
    if (JSON.stringify(row) !== JSON.stringify(usual)) return row;
    const step = at - last;
    last = at;
    return step;
  });
  return JSON.stringify(rows);
}

export function membersModule() {
  const signatures = new Map();
  function numberOf(signature) {
    const text = JSON.stringify(signature);
    if (!signatures.has(text)) signatures.set(text, signatures.size);
    return signatures.get(text);
  }
  const lines = tableClasses
    .map(plainMembers)
    .map(({ methods, properties, signals }) =>
      [methodsText(methods, numberOf), propertiesText(properties, methods), JSON.stringify(signals)].join("\t"),
    );
  // In ASCII, it reads the same whatever character set a host claims for it.
  const escape = (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const text = [...lines, [...signatures.keys()].join("\t")].join("\n").replace(/[\u0080-\uffff]/g, escape);
  // A singleton can be imported anywhere, and its methods then say that this engine lacks them.
  const editorLines = tableClasses.flatMap(({ name, editor }, at) => (editor && !singletons.has(name) ? [at] : []));
  return `export const memberText = () => \`${text.replace(/[`\\$]/g, "\\$&")}\`;
export const editorLines = ${JSON.stringify(editorLines)};
`;
}

export const membersDeclarations = `export declare function memberText(): string;
/** The lines of the classes whose objects only the editor has. */
export declare const editorLines: readonly number[];
`;
