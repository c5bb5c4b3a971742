import { writeFileSync } from "node:fs";
import path from "node:path";
import { render } from "gdview/testing";
import { hotGame, swapStale } from "../../../src/devtools/hot/index.js";
import { libraryFile } from "../../../src/tooling/library.js";
import { rewriteModule } from "../../../src/tooling/vite/hot/rewrite.js";
import { tempFolder } from "../../support/folders.js";

const IMPORTS = `import { component, state, effect, createStore, createEventBus, createContext, inject, exported, defineGame,
  mount, If, ForEach, Action, Actions, Key, Label$, Node$, Sprite2D$ } from "gdview";\n`;

/** Modules that run as the dev server would have rewritten them. They reach each other through `m`. */
export function project() {
  const folder = tempFolder();
  const m = {};
  let version = 0;
  globalThis.modulesUnderTest = m;

  async function load(name: string, source: string) {
    const code = `${IMPORTS}const m = globalThis.modulesUnderTest;\n${source}`;
    const hot = rewriteModule(code, {
      runtime: libraryFile("devtools/hot/index"),
      isMain: name === "main",
    })!.toString();
    const file = path.join(folder, `${name}-${version++}.mjs`);
    // Each version needs a file of its own here, but is the same module to the runtime.
    const linked = hot
      .replace("import.meta.url", JSON.stringify(`${folder}/${name}`))
      .replace(/import\.meta\.hot\?[^;]*;/, "");
    writeFileSync(file, linked);
    return Object.assign(m, await import(file));
  }

  async function play(main: string, options = {}) {
    const live = hotGame((await load("main", main)).default);
    const app = await render(live.game, options);
    async function save(name: string, source: string) {
      await load(name, source);
      if (name === "main" && !live.update(m.default)) return "reload";
      swapStale();
      await app.frames(1);
    }
    const texts = () => app.findAll().flatMap((node) => ("text" in node ? node.text : []));
    return { app, save, texts };
  }
  return { m, load, play };
}
