// Modifiers are members that gdview's files add to the generated types, so no export leads TypeDoc to them.
import { readdirSync } from "node:fs";
import path from "node:path";
import ts from "typescript";
import { readText, root } from "./pages.mjs";

const OWNERS = {
  View: "Every view",
  SharedModifiers: "Every builder",
  NodeModifiers: "Every node's builder",
  ResourceModifiers: "Every resource's builder",
};

function interfacesIn(file) {
  const text = readText(file);
  if (!/declare module|interface (View|\w+Modifiers)\b/.test(text)) return [];
  return ts
    .createSourceFile(file, text, ts.ScriptTarget.Latest, true)
    .statements.flatMap((statement) =>
      ts.isModuleDeclaration(statement) && /^(\.|gdview)/.test(statement.name.text)
        ? statement.body.statements.filter(ts.isInterfaceDeclaration)
        : ts.isInterfaceDeclaration(statement) && Object.hasOwn(OWNERS, statement.name.text)
          ? [statement]
          : [],
    );
}

function titleOf(name) {
  if (Object.hasOwn(OWNERS, name)) return OWNERS[name];
  return name.endsWith("View") ? `${name.slice(0, -4)} views` : `Methods of ${name}`;
}

function describe(member) {
  const [doc] = ts.getJSDocCommentsAndTags(member);
  const examples = (doc?.tags ?? []).filter((tag) => tag.tagName.text === "example");
  const code = [member.getText().replace(/\n {2,4}(?=[)}>])/g, "\n"), ...examples.map(({ comment }) => comment)];
  return `${ts.getTextOfJSDocComment(doc?.comment) ?? ""}\n\n\`\`\`ts\n${code.join("\n\n")}\n\`\`\``;
}

/** Each member, with its file and the name of the interface that it is in. */
export function findModifiers() {
  return readdirSync(path.join(root, "src"), { recursive: true })
    .filter((name) => /(?<!\.d)\.ts$/.test(name))
    .flatMap((name) => interfacesIn(`src/${name}`))
    .flatMap(({ name: owner, members }) =>
      members
        .filter(({ name }) => name && ts.isIdentifier(name))
        .map((member) => ({
          owner: owner.text,
          name: member.name.text,
          file: path.join(root, member.getSourceFile().fileName),
          text: describe(member),
        })),
    );
}

export function modifiersPage(modifiers) {
  const owners = new Map(
    [...Object.keys(OWNERS), ...modifiers.map(({ owner }) => owner).sort()].map((name) => [titleOf(name), new Map()]),
  );
  for (const { owner, name, text } of modifiers) {
    const known = owners.get(titleOf(owner));
    known.set(name, [...(known.get(name) ?? []), text]);
  }
  const sections = [...owners]
    .filter(([, members]) => members.size > 0)
    .flatMap(([title, members]) => [
      `## ${title}`,
      ...[...members.keys()].sort().flatMap((name) => [`### ${name}`, ...members.get(name)]),
    ]);
  const lead =
    "Each writable property of an engine class is a modifier of its builder. gdview adds those on this page, and a few " +
    "methods of the nodes themselves. A class has those of the classes that it extends.";
  return ["# Modifiers", lead, ...sections].join("\n\n");
}
