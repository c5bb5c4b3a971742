// Questions about a module's syntax tree.
import { createHash } from "node:crypto";
import type { ESTree } from "vite";

export type Node = ESTree.Node;

const isNode = (value: unknown): value is Node => typeof (value as Node | null)?.type === "string";

export const isFunction = (node: Node): boolean => /Function|^Class(Body)$/.test(node.type);

/** Visits each node with its ancestors, outermost first. Where `visit` returns false, the node's inside is skipped. */
export function walk(node: Node, visit: (node: Node, ancestors: Node[]) => unknown, ancestors: Node[] = []): void {
  if (visit(node, ancestors) === false) return;
  ancestors.push(node);
  for (const [key, value] of Object.entries(node)) {
    if (key !== "parent") for (const child of [value].flat()) if (isNode(child)) walk(child, visit, ancestors);
  }
  ancestors.pop();
}

export const nameOf = (node: Node | null | undefined): string | undefined =>
  node?.type === "Identifier" || node?.type === "PrivateIdentifier"
    ? node.name
    : node?.type === "Literal"
      ? String(node.value)
      : undefined;

/** The variable, property or function that a node declares. */
export function declaredName(node: Node): string | undefined {
  if (node.type === "ExportDefaultDeclaration") return "default";
  if (node.type === "VariableDeclarator" || node.type.endsWith("Declaration"))
    return nameOf("id" in node ? node.id : null);
  return "key" in node && "computed" in node && !node.computed ? nameOf(node.key) : undefined;
}

/** For a callee, the name under which gdview exports it, however it was imported. */
export function libraryNames(program: ESTree.Program): (callee: Node) => string | undefined {
  const imported = new Map<string, string | undefined>();
  for (const node of program.body) {
    if (node.type !== "ImportDeclaration" || !/^gdview(\/|$)/.test(node.source.value)) continue;
    for (const item of node.specifiers) imported.set(item.local.name, "imported" in item ? nameOf(item.imported) : "*");
  }
  return (callee) => {
    if (callee.type === "Identifier") return imported.get(callee.name);
    if (callee.type !== "MemberExpression" || callee.computed) return undefined;
    return imported.get(nameOf(callee.object) ?? "") === "*" ? nameOf(callee.property) : undefined;
  };
}

/** The variables that an expression or a pattern mentions. */
export function variablesIn(root: Node): string[] {
  const names: string[] = [];
  walk(root, (node, ancestors) => {
    const parent = ancestors.at(-1) as { key?: Node; property?: Node; computed?: boolean } | undefined;
    const isLabel = !parent?.computed && (parent?.key === node || parent?.property === node);
    if (node.type === "Identifier" && !isLabel) names.push(node.name);
  });
  return names;
}

/** The names of all parameters, local variables and local functions. */
export function localNames(program: ESTree.Program): Set<string> {
  const names = new Set<string>();
  walk(program, (node) => {
    const patterns = [...("params" in node ? node.params : []), "id" in node ? node.id : null];
    for (const pattern of patterns) if (isNode(pattern)) for (const name of variablesIn(pattern)) names.add(name);
  });
  return names;
}

export function awaits(root: Node): boolean {
  let found = false;
  walk(root, (node) => {
    found ||= node.type === "AwaitExpression";
    return !isFunction(node);
  });
  return found;
}

/** The top-level statements, with `export` taken off. */
export function topLevel(program: ESTree.Program): Node[] {
  return program.body.map((node) => (node.type === "ExportNamedDeclaration" && node.declaration) || node);
}

/** Returns a function that hashes expressions, together with the top-level declarations that they depend on. */
export function fingerprinter(program: ESTree.Program, code: string): (expressions: Node[]) => string {
  const declarations = new Map(
    topLevel(program)
      .flatMap((node): Node[] => (node.type === "VariableDeclaration" ? node.declarations : [node]))
      .map((node) => [declaredName(node), node]),
  );
  return (expressions) => {
    const reached = new Set(expressions);
    const hash = createHash("sha256");
    for (const node of reached) {
      const text = code.slice(node.start, node.end);
      // A class or a component is used for what it is, and an edit of it is no new start value.
      if (node.type === "ClassDeclaration" || /^\S+ = component\(/.test(text)) continue;
      hash.update(text.replace(/("(?:\\.|[^"\\])*")|\s+/g, "$1"));
      for (const name of variablesIn(node)) if (declarations.has(name)) reached.add(declarations.get(name) as Node);
    }
    return hash.digest("hex").slice(0, 8);
  };
}

/** Each export's name with its variable. Undefined if some export has none. */
export function exportedVariables(program: ESTree.Program): [string, string][] | undefined {
  const pairs: [string, string][] = [];
  for (const node of program.body) {
    if (node.type === "ExportAllDeclaration") return undefined;
    if (node.type !== "ExportNamedDeclaration") continue;
    if (node.source) return undefined;
    const { declaration } = node;
    const declared: unknown[] = declaration?.type === "VariableDeclaration" ? declaration.declarations : [declaration];
    for (const name of declared.filter(isNode).map(declaredName)) {
      if (name === undefined) return undefined;
      pairs.push([name, name]);
    }
    for (const { exported, local } of node.specifiers) pairs.push([nameOf(exported) ?? "", nameOf(local) ?? ""]);
  }
  return pairs;
}
