// Keeps api-report.txt: one line for each export of each entry point, and one for each declaration and member that
// they lead to. It reads the built declarations, where it also sees the modifiers that files add to each other's types.
// It fails on an export with no doc comment, and with --check on any difference.
// Without, it adds what is new. It never drops a line: that is done by hand.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import ts from "typescript";

const { values: flags } = parseArgs({ options: { check: { type: "boolean" }, package: { type: "string" } } });
const root = flags.package ? path.resolve(flags.package) : fileURLToPath(new URL("..", import.meta.url));
const reportFile = path.join(root, "api-report.txt");
const manifest = JSON.parse(readFileSync(path.join(root, "package.json"), "utf8"));
const entries = Object.entries(manifest.exports)
  .filter(([, target]) => target.types)
  .map(([subpath, target]) => [manifest.name + subpath.slice(1), path.join(root, target.types)]);

const program = ts.createProgram(
  entries.map(([, file]) => file),
  { module: ts.ModuleKind.NodeNext, types: [] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });
const lines = new Set();
const visited = new Set();

const fileOf = (node) => path.relative(root, node.getSourceFile().fileName).replaceAll("\\", "/");

function textOf(node) {
  const text = printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
  // The compiler writes an inferred union in the order in which it first met the members.
  const sorted = text.replace(/"[^"]*"( \| "[^"]*")+/g, (union) => union.split(" | ").sort().join(" | "));
  return sorted.replace(/import\("[^"]*"\)\.|\b(export|declare) /g, "").replace(/\s+/g, " ");
}

/** A member that is private, or whose key is a symbol or starts with a tilde, is the library's own. */
function isPublic(member) {
  const isHidden = ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Private;
  return !isHidden && !/^(\[|#|"~)/.test(member.name?.getText() ?? "");
}

function visitNamesIn(node) {
  if (ts.isIdentifier(node)) visit(checker.getSymbolAtLocation(node));
  else ts.forEachChild(node, visitNamesIn);
}

function note(prefix, node) {
  lines.add(prefix + textOf(node));
  visitNamesIn(node);
}

/** So that a member added to a constant's type changes no line. */
function partsOf(type) {
  if (ts.isIntersectionTypeNode(type)) return type.types.flatMap(partsOf);
  if (ts.isTypeReferenceNode(type) && type.typeName.getText() === "Readonly") return partsOf(type.typeArguments[0]);
  return ts.isTypeLiteralNode(type) ? type.members.filter(isPublic) : [type];
}

function visitDeclaration(name, node) {
  if (ts.isVariableDeclaration(node) && node.type && !fileOf(node).includes("/generated/"))
    return partsOf(node.type).forEach((part) => note(`${name} | is `, part));
  const members =
    node.members ??
    (node.type && ts.isTypeLiteralNode(node.type) && !ts.isFunctionLike(node) ? node.type.members : undefined);
  node.heritageClauses?.forEach(visitNamesIn);
  // The engine's own members follow from scripts/engine-api.json.
  if (fileOf(node).includes("/generated/")) return;
  if (!members) return note(`${name} | `, node);
  for (const parameter of node.typeParameters ?? []) note(`${name} | takes `, parameter);
  for (const clause of node.heritageClauses ?? []) for (const base of clause.types) note(`${name} | extends `, base);
  for (const member of members.filter(isPublic)) note(`${name} | `, member);
}

function visit(given) {
  const symbol = given && given.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(given) : given;
  if (!symbol || visited.has(symbol)) return;
  visited.add(symbol);
  for (const node of symbol.declarations ?? []) {
    const isNamedAtTop =
      ts.isVariableDeclaration(node) ||
      (node.parent && (ts.isSourceFile(node.parent) || ts.isModuleBlock(node.parent)));
    if (isNamedAtTop && !ts.isModuleDeclaration(node) && fileOf(node).startsWith("dist/"))
      visitDeclaration(symbol.name, node);
  }
}

const undocumented = new Set();

/** A value and a type may share a name, and then either comment will do. */
function noteIfUndocumented(exported) {
  const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
  const file = fileOf(symbol.declarations[0]);
  const isOwn = file.startsWith("dist/") && !file.includes("/generated/");
  if (isOwn && symbol.getDocumentationComment(checker).length === 0) undocumented.add(`${symbol.name} in ${file}`);
}

for (const [name, file] of entries) {
  if (!existsSync(file)) throw new Error(`${file} is missing. Run npm run build first.`);
  for (const symbol of checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))) {
    lines.add(`"${name}" exports ${symbol.name}`);
    visit(symbol);
    noteIfUndocumented(symbol);
  }
}

const recorded = new Set(existsSync(reportFile) ? readFileSync(reportFile, "utf8").split(/\r?\n/).filter(Boolean) : []);
const gone = [...recorded].filter((line) => !lines.has(line));
const added = [...lines].filter((line) => !recorded.has(line));
if (!flags.check) writeFileSync(reportFile, `${[...recorded, ...added].sort().join("\n")}\n`);

function fail(heading, list) {
  console.error(`${heading}\n${list.map((line) => `  ${line}`).join("\n")}`);
  process.exitCode = 1;
}

if (gone.length > 0)
  fail(
    "These have left the public API. Bring them back, or, if every program that used them still works, delete them from api-report.txt:",
    gone,
  );
if (flags.check && added.length > 0) fail("These are new. If you mean to keep them, run npm run api:", added);
if (undocumented.size > 0) fail("These need a doc comment:", [...undocumented]);
