/** The folders of `src`. Each may import only those on later lines. */
const LAYERS = [
  ["tooling"],
  ["devtools"],
  ["testing"],
  ["platforms"],
  ["startup"],
  ["integrations"],
  ["dialog", "multiplayer"],
  ["game", "packs"],
  ["ui"],
  ["tween"],
  ["world"],
  ["audio", "i18n"],
  ["input"],
  ["saving"],
  ["scripting"],
  ["dsl"],
  ["godot"],
  ["reactive"],
  ["engine-files"],
  ["common"],
];

const folders = (names) => `^src/(${names.join("|")})/`;
const error = (name, comment, from, to) => ({ name, comment, severity: "error", from, to });

/** The kit serves a view to a browser with the Vite plugin, which it loads only then. */
const KIT_SERVER = "^src/testing/browser/";

const layerRules = LAYERS.flatMap((layer, at) =>
  layer.map((folder) => {
    const above = LAYERS.slice(0, at + 1)
      .flat()
      .filter((other) => other !== folder);
    const to = { path: `${folders(above)}|^src/[^/]+$` };
    return error(
      `${folder}-imports-downwards`,
      "Imports point down the layers only.",
      { path: folders([folder]), pathNot: KIT_SERVER },
      to,
    );
  }),
);

export default {
  forbidden: [
    ...layerRules,
    error(
      "known-folder",
      "Give a new folder its place in LAYERS.",
      { path: "^src/[^/]+/", pathNot: folders(LAYERS.flat()) },
      {},
    ),
    error(
      "no-circle",
      "Types may refer to each other, but modules load in one order.",
      {},
      {
        circular: true,
        viaOnly: { dependencyTypesNot: ["type-only", "type-import"] },
      },
    ),
    error(
      "only-what-a-folder-offers",
      "Import from the other folder's index.ts, internal.ts or features.ts.",
      { path: "^src/((?:integrations|platforms)/[^/]+|[^/]+)" },
      {
        path: "^src/",
        pathNot: [
          "^src/$1/",
          "^src/common/",
          "/(index|internal|features)\\.ts$",
          "/generated/",
          "^src/scripting/engine-api\\.ts$",
        ],
      },
    ),
    error(
      "resolvable",
      "The file or package is not there.",
      {},
      { couldNotResolve: true, pathNot: "^godot(-jsb)?$", dependencyTypesNot: ["type-only"] },
    ),
  ],
  options: {
    doNotFollow: { path: "node_modules|/generated/.*\\.d\\.ts$" },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "node", "types", "default"] },
  },
};
