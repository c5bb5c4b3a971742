import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { Application, Converter, DeclarationReflection, ReflectionKind } from "typedoc";
import { findModifiers, modifiersPage } from "./modifiers.mjs";
import { readText, root } from "./pages.mjs";

/** The main entry point is too large for one page, so each of its source folders gets one. */
const TOPICS = {
  dsl: "Views",
  reactive: "State",
  common: "State",
  godot: "Values and files",
  scripting: "Node classes",
  ui: "Interface",
  tween: "Animation",
  i18n: "Languages",
};

const topicOf = (folder) => TOPICS[folder] ?? folder[0].toUpperCase() + folder.slice(1);

/** Each import name by its source file. */
function entryPoints() {
  const { paths } = JSON.parse(readText("tsconfig.json")).compilerOptions;
  return new Map(Object.entries(paths).map(([name, [file]]) => [path.join(root, file), name]));
}

function arrange(project, importNames, modifiers) {
  const fileOf = (reflection) => path.resolve(project.getSymbolIdFromReflection(reflection)?.fileName ?? "");
  // Every view and node inherits these, and they have a page of their own.
  const isModifier = (member) => modifiers.some(({ name, file }) => name === member.name && file === fileOf(member));
  for (const item of Object.values(project.reflections)) {
    // Those that gdview adds members to are not left out as external.
    const isGenerated = path.basename(path.dirname(fileOf(item))) === "generated";
    const isNoise = /^(~|\[)/.test(item.name) || (item.inheritedFrom && isModifier(item));
    if (isGenerated || isNoise) project.removeReflection(item);
  }
  for (const module of project.children) module.name = importNames.get(fileOf(module));

  const main = project.getChildByName(["gdview"]);
  for (const item of [...main.children]) {
    const topic = topicOf(path.relative(path.join(root, "src"), fileOf(item)).split(path.sep)[0]);
    let module = project.getChildByName([topic]);
    if (!module) {
      module = new DeclarationReflection(topic, ReflectionKind.Module, project);
      project.registerReflection(module);
      project.addChild(module);
    }
    main.removeChild(item);
    item.parent = module;
    module.addChild(item);
  }
  project.removeReflection(main);
}

/**
 * A bare list of type parameters tells nothing, nor does the name of a hidden base. "Parameters" and "Returns" would fill the search, so they are no
 * headings. A title must not take an export's anchor.
 */
function tidyHeadings(text) {
  return text
    .replace(/^#+ Type Parameters\n\n\| Type Parameter \|\n(\|.*\n)+/gm, "")
    .replace(/^#+ (Inherited from|Overrides)\n\n.*\n/gm, "")
    .replace(/^#{3,} (?!.*\{#)(.*)$/gm, "**$1**")
    .replace(/^##? (?!.*\{#)(.*)$/gm, (line, title) => `${line} {#all-${title.toLowerCase().replace(/\W+/g, "-")}}`);
}

/** VitePress would take a link to the page "gdview.svg" for one to a picture. */
const undotted = (text) => text.replace(/\bgdview\.(\w+\.md)/g, "gdview-$1");

/** Writes the API reference as Markdown, and gives its sidebar. */
export async function writeApi(folder) {
  const importNames = entryPoints();
  const modifiers = findModifiers();
  const app = await Application.bootstrapWithPlugins({
    plugin: ["typedoc-plugin-markdown"],
    entryPoints: [...importNames.keys()].map((file) => file.replaceAll("\\", "/")),
    tsconfig: path.join(root, "tsconfig.build.json"),
    // The engine's classes and their builders are described by Godot's own reference.
    externalPattern: ["**/src/*/generated/**", "**/node_modules/**"],
    excludeExternals: true,
    skipErrorChecking: true,
    disableSources: true,
    readme: "none",
    logLevel: "Error",
    out: folder,
    router: "module",
    entryFileName: "index",
    flattenOutputFiles: true,
    hidePageHeader: true,
    hideBreadcrumbs: true,
    useCustomAnchors: true,
    sanitizeComments: true,
    parametersFormat: "table",
    groupOrder: ["Functions", "Variables", "Classes", "*"],
  });
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => arrange(project, importNames, modifiers), 1000);
  const project = await app.convert();
  if (project) await app.generateOutputs(project);
  if (!project || app.logger.hasErrors()) throw new Error("The API reference could not be made.");

  const pages = readdirSync(folder)
    .filter((name) => name !== "index.md")
    .map((name) => {
      const text = readFileSync(path.join(folder, name), "utf8");
      rmSync(path.join(folder, name));
      writeFileSync(path.join(folder, undotted(name)), undotted(tidyHeadings(text)));
      return { text: /^# (.*)/m.exec(text)[1], link: `/api/${path.basename(undotted(name), ".md")}` };
    });
  writeFileSync(path.join(folder, "modifiers.md"), modifiersPage(modifiers));
  const isEntryPoint = ({ text }) => text.startsWith("gdview/");
  const sidebar = [
    {
      text: "In gdview",
      items: [{ text: "Modifiers", link: "/api/modifiers" }, ...pages.filter((page) => !isEntryPoint(page))],
    },
    { text: "Other entry points", items: pages.filter(isEntryPoint) },
  ];
  const lists = sidebar.map(
    ({ text, items }) => `## ${text}\n\n${items.map(({ text, link }) => `- [${text}](${link})`).join("\n")}`,
  );
  writeFileSync(
    path.join(folder, "index.md"),
    `# API reference

This reference is made from gdview's source. It leaves out the engine's own classes and their builders, such as
\`Sprite2D\` and \`Sprite2D$\`, because [Godot's class reference](https://docs.godotengine.org/en/4.6/classes/) describes
them. [The engine API](../engine.md#names) says how their names are spelt here.

${lists.join("\n\n")}
`,
  );
  return sidebar;
}
