import { normalizePath } from "vite";
import { entryPoints, libraryFile } from "../library.js";
import { CLASS_CACHE } from "./data-files.js";

export const BUNDLE = "gdview/bundle.js";
export const MAIN_SCENE = "gdview/main.tscn";

const NOTE = "// Written by gdview build.\n";
const REQUIRE_BUNDLE = `require("res://${BUNDLE}")`;
const NEEDS_NODE = ["gdview/testing", "gdview/vite"];

const modulesForScripts = (): [string, string][] => entryPoints().filter(([name]) => !NEEDS_NODE.includes(name));

/** The module that is bundled. `withLibrary` keeps all of gdview in it, for scripts that are not in the bundle. */
export function entrySource(main: string | undefined, withLibrary: boolean): string {
  const quoted = (file: string): string => JSON.stringify(normalizePath(file));
  const game = [
    `import * as main from ${quoted(main ?? "")};`,
    `import { gameEntry } from ${quoted(libraryFile("platforms/godotjs/game"))};`,
    "export const game = gameEntry(main);",
  ];
  const modules = modulesForScripts();
  const library = [
    ...modules.map(([, file], at) => `import * as module${at} from ${quoted(file)};`),
    `export const modules = { ${modules.map(([name], at) => `"${name}": module${at}`).join(", ")} };`,
  ];
  return [...(main ? game : []), ...(withLibrary ? library : [])].join("\n");
}

/** GodotJS looks here before it looks in the project's `node_modules`, whose ES modules it could not load. */
export function libraryFiles(): [string, string][] {
  return modulesForScripts().map(([name]) => [
    `.godot/GodotJS/node_modules/${name}.js`,
    `${NOTE}module.exports = ${REQUIRE_BUNDLE}.modules["${name}"];\n`,
  ]);
}

/** The editor takes a script class only from a `.ts` file, so there is a small one, with what it compiles to. */
export function gameFiles(): [string, string][] {
  const script = `${REQUIRE_BUNDLE}.game.createScript();\n`;
  const declaration = "declare function require(id: string): { game: { createScript(): unknown } };\n";
  const scene = `[gd_scene format=3]

[ext_resource type="Script" path="res://gdview/main.ts" id="1"]

[node name="Game" type="Node"]
script = ExtResource("1")
`;
  return [
    ["gdview/main.ts", `${NOTE}${declaration}export default ${script}`],
    [MAIN_SCENE, scene],
  ];
}

/** Godot's own cache, which the editor and `tsc` write too. With these a project runs before either has seen it. */
export function cacheFiles(hasGame: boolean): [string, string][] {
  const compiled: [string, string] = [
    ".godot/GodotJS/gdview/main.js",
    `exports.default = ${REQUIRE_BUNDLE}.game.createScript();\n`,
  ];
  return [[".godot/global_script_class_cache.cfg", CLASS_CACHE], ...(hasGame ? [compiled] : [])];
}
