// `X$` for every node and resource class, and an interface of modifiers for each class.
import { manualLink } from "./declarations.mjs";
import { camelCase, classes, inherits } from "./model.mjs";
import { inputType, typeImports } from "./types.mjs";

const isNode = (name) => inherits(name, "Node");
const viewed = [...classes.values()].filter(
  ({ name, editor }) => !editor && (isNode(name) || inherits(name, "Resource")),
);
const buildable = viewed.filter((type) => type.instantiable);

export function buildersModule() {
  const lines = buildable.map(({ name }) => `export const ${name}$ = /* @__PURE__ */ builder("${name}");`);
  return `import { builder } from "../builder.js";\n${lines.join("\n")}\n`;
}

function modifierLines({ name, type }) {
  const member = camelCase(name);
  const className = type.replace("!", "");
  if (type === "Callable") return [`${member}(value: ${inputType(type)}): this;`];
  const resource = inherits(className, "Resource") ? ` | ResourceInput<G.${className}>` : "";
  const plain = `${member}(value: Bindable<${inputType(type, "G.")}${resource}>): this;`;
  if (member !== "text") return [plain];
  return [
    `text<S>(source: Source<S>, format: (value: S) => string): this;`,
    `text<Values extends unknown[]>(sources: readonly [...Sources<Values>], format: (...values: Values) => string): this;`,
    plain,
  ];
}

function viewInterface({ name, parent, properties }) {
  const base = { Node: "NodeModifiers", Resource: "ResourceModifiers" }[name] ?? `${parent}View`;
  const lines = properties.filter((property) => !property.isReadOnly).flatMap(modifierLines);
  return `export interface ${name}View<out N extends G.${name} = G.${name}> extends ${base}<N> {\n${lines.map((line) => `  ${line}\n`).join("")}}`;
}

function builderDeclaration({ name }) {
  const type = isNode(name) ? `NodeBuilder<${name}View>` : `() => ${name}View`;
  return `${manualLink(name)}\nexport declare const ${name}$: ${type};`;
}

/** Nested as the classes are, so that the nearest class wins after few comparisons. */
function viewOfType() {
  const children = (parent) => viewed.filter((type) => type.parent === parent);
  const branch = (name) =>
    `${children(name)
      .map((child) => `N extends G.${child.name} ? (${branch(child.name)}) : `)
      .join("")}${name}View<N>`;
  return `/** The view of a class, with the modifiers of the engine class that it is or extends. */\nexport type ViewOf<N extends G.Node> = ${branch("Node")};`;
}

export function builderDeclarations() {
  return [
    `import type * as G from "../../godot/generated/classes.js";`,
    typeImports("../../godot"),
    `import type { Bindable, Source } from "../../reactive/signals.js";`,
    `import type { NodeBuilder, NodeModifiers, ResourceModifiers, ResourceInput, Sources } from "../view-types.js";`,
    ...viewed.map(viewInterface),
    ...buildable.map(builderDeclaration),
    viewOfType(),
    "",
  ].join("\n");
}
