// The JavaScript that backs the declarations: the table, and one lazy export for each name.
import { camelCase, classes, enums, exportName, functions, globalEnums, singletons } from "./model.mjs";

/** The global functions, as a class with no name, and then the classes. The member rows are in the same order. */
export const tableClasses = [
  {
    name: "",
    parent: "",
    instantiable: false,
    methods: functions,
    properties: [],
    signals: [],
    enums: [],
    constants: {},
  },
  ...classes.values(),
];

function classEntry({ name, parent, instantiable, methods, enums: enumNames, constants }) {
  const statics = methods.filter((method) => method.isStatic).map((method) => method.name);
  const extras = Object.entries({ enums: enumNames, statics, constants })
    .filter(([, value]) => Object.keys(value).length > 0)
    .map(([key, value]) => `,${key}:${JSON.stringify(value)}`);
  return `"${name}":{parent:"${parent}",isInstantiable:${instantiable}${extras.join("")}},`;
}

/** As in C, a name with no value has the one after the last. */
function enumText(values) {
  let next = 0;
  const words = Object.entries(values).map(([name, value]) => {
    const word = value === next ? name : `${name}=${value}`;
    next = value + 1;
    return word;
  });
  return words.join(" ");
}

export function tableModule() {
  return `export const classRows = {
${tableClasses.map(classEntry).join("\n")}
};
export const enumRows = {
${[...enums].map(([name, values]) => `"${name}":"${enumText(values)}",`).join("\n")}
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
