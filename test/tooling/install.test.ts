// A newcomer's whole way, outside the checkout. The package is built from a copy, so other tests are not disturbed.
import { exec, spawn } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { publint } from "publint";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { describeInBrowser, openUrl } from "../support/browser.js";
import { tempFolder, writeFiles } from "../support/folders.js";
import { isLongRun } from "../support/long.js";

const checkout = path.resolve(import.meta.dirname, "../..");
const SLOW = 600_000;
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(vitest|node_env$|npm_config_local_prefix)/i.test(name)),
  ),
  ...{ NO_COLOR: "1", npm_config_prefer_offline: "true", npm_config_audit: "false", npm_config_fund: "false" },
};

function run(command: string, cwd: string): Promise<string> {
  return new Promise((resolve, reject) =>
    exec(command, { cwd, env }, (error, stdout, stderr) =>
      error ? reject(new Error(`${command} failed:\n${stdout}${stderr}`)) : resolve(stdout),
    ),
  );
}

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => path.extname(name));
const dependencyOf = (folder) =>
  JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8")).dependencies.gdview;

const source = tempFolder();
const holder = tempFolder({ "package.json": "{}" });
const games = { tarball: path.join(holder, "../my game"), git: tempFolder({ "package.json": "{}" }) };

async function fromTarball() {
  symlinkSync(path.join(checkout, "node_modules"), path.join(source, "node_modules"), "junction");
  const [{ filename }] = JSON.parse(await run(`npm pack --json --pack-destination "${holder}"`, source));
  await run(`npm install ./${filename}`, holder);
  await run(`npx gdview init "${games.tarball}"`, holder);
  await run("npm install", games.tarball);
  // The type check must know of an asset that was added since the types were last written.
  writeFiles(games.tarball, {
    "assets/gem.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="4" height="4"/>',
    "src/gem.ts": 'import { Sprite2D$ } from "gdview";\nexport const gem = Sprite2D$().texture("res://gem.svg");',
  });
  for (const script of ["typecheck", "test", "build"]) await run(`npm run ${script}`, games.tarball);
}

/** Here gdview is installed first, and `init` fills the same folder. */
async function fromGit() {
  await run(`npm install "git+${pathToFileURL(source)}"`, games.git);
  const advice = await run("npx gdview init", games.git);
  for (const command of [advice.match(/npm install .*/)[0], "npx vitest run", "npx tsc", "npx gdview build"])
    await run(command, games.git);
}

beforeAll(async () => {
  const isSource = (file) => !/^(generated|node_modules)$/.test(path.basename(file));
  const wanted = /^(src|scripts|template|package.*\.json|tsconfig.*|rollup.config.mjs|LICENSE|README.md|\.gitignore)$/;
  for (const name of readdirSync(checkout).filter((name) => wanted.test(name))) {
    cpSync(path.join(checkout, name), path.join(source, name), { recursive: true, filter: isSource });
  }
  const git = "git -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false";
  await run(`git init -q && git add -A && ${git} commit -qm test`, source);
  for (const outcome of await Promise.allSettled([fromTarball(), isLongRun && fromGit()]))
    if (outcome.reason) throw outcome.reason;
}, SLOW);

describe("the installed package", () => {
  test("publint is clean", async () => {
    const tarball = readFileSync(
      path.join(
        holder,
        readdirSync(holder).find((name) => name.endsWith(".tgz")),
      ),
    );
    const { messages } = await publint({ pack: { tarball: new Uint8Array(tarball).buffer }, strict: true });
    expect(messages).toEqual([]);
  });

  test("a new project depends on the tarball that it was installed from", () => {
    expect(dependencyOf(games.tarball)).toMatch(/^file:\.\.\/game\/gdview-.*\.tgz$/);
  });

  test.runIf(isLongRun)("a new project depends on the git URL that it was installed from", async () => {
    await run("npx gdview init ../second", games.git);
    expect(dependencyOf(path.join(games.git, "../second"))).toMatch(/^git\+file:/);
  });

  test.runIf(isLongRun).each(["blank", "platformer", "menu"])("the %s template has no type error", async (name) => {
    await run(`npx gdview init ${name} --template ${name}`, games.tarball);
    expect(await run(`npx tsc -p ${name}`, games.tarball)).toBe("");
  });

  test("its types catch a mistake", async () => {
    writeFiles(games.tarball, { "src/wrong.ts": `import { Label$ } from "gdview";\nLabel$().text(5);` });
    await expect(run("npx tsc", games.tarball)).rejects.toThrow("src/wrong.ts(2");
  });

  test("the kit runs in plain Node, prints nothing of its own, and lets the process end", async () => {
    const script = `import { Label$ } from "gdview";
import { collectGarbage, render } from "gdview/testing";
const app = await render(Label$().text("Hi"));
await app.frames(3);
await collectGarbage();
console.log(app.tree(), typeof window, typeof document, typeof gc);`;
    writeFiles(holder, { "plain.mjs": script });
    expect(await run("node plain.mjs 2>&1", holder)).toBe('Label text="Hi" undefined undefined undefined\n');
  });

  test("collectGarbage releases a resource that a function captured while V8 was optimising it", async () => {
    const script = `import { Performance, Resource } from "gdview/godot";
import { collectGarbage, render } from "gdview/testing";
function warmUp() {
  const resource = new Resource();
  const next = (count) => (resource ? count + 1 : 0);
  for (let count = 0; count < 1e6; ) count = next(count);
}
await render(null);
await collectGarbage();
const before = Performance.getMonitor("objectCount");
warmUp();
await collectGarbage();
console.log(Performance.getMonitor("objectCount") - before);`;
    writeFiles(holder, { "busy.mjs": script });
    // The delay stands for a busy machine.
    expect(await run("node --concurrent-recompilation-delay=400 busy.mjs", holder)).toBe("0\n");
  });

  test("Node's chunks export what the modules do, from one copy of the library", async () => {
    const script = `import { readFileSync } from "node:fs";
const { exports } = JSON.parse(readFileSync("node_modules/gdview/package.json", "utf8"));
const names = {};
for (const [subpath, target] of Object.entries(exports)) {
  if (!target.node || subpath === "./godotjs") continue;
  const forms = [await import("gdview" + subpath.slice(1)), await import("./node_modules/gdview/" + target.default)];
  names[subpath] = forms.map(Object.keys);
}
const [{ render }, { SVGSprite$ }] = [await import("gdview/testing"), await import("gdview/svg")];
console.log(JSON.stringify({ names, children: (await render(SVGSprite$())).root.getChildCount() }));`;
    writeFiles(holder, { "entries.mjs": script });
    const { names, children } = JSON.parse(await run("node entries.mjs", holder));
    expect(Object.keys(names)).toEqual(expect.arrayContaining([".", "./godot", "./ldtk", "./testing"]));
    for (const [chunked, modular] of Object.values(names)) expect(chunked).toEqual(modular);
    expect(children).toBe(1);
  });

  test("every command has help, and fails with a reason", async () => {
    const gdview = (args) => run(`node node_modules/gdview/dist/tooling/cli.js ${args}`, holder);
    for (const [, command] of (await gdview("--help")).matchAll(/\$ gdview (\w+) --help/g)) {
      expect(await gdview(`${command} --help`)).toContain(`$ gdview ${command}`);
    }
    await expect(gdview("biuld")).rejects.toThrow('Did you mean "build"?');
    await expect(gdview("build --zpi")).rejects.toThrow("--zpi");
    await expect(gdview("dev")).rejects.toThrow("has no main.ts");
    await expect(gdview("dev --port x")).rejects.toThrow("--port must be");
    await expect(gdview("doctor nowhere")).rejects.toThrow("does not exist");
  });

  test("a hello-world with its own Vite configuration is within 150 KB gzipped, and holds nothing unused", async () => {
    writeFiles(holder, {
      "main.ts": `import { Label$, defineGame } from "gdview";\nexport default defineGame({ root: Label$().text("Hi") });`,
      "vite.config.mjs": `import { gdview } from "gdview/vite";\nexport default { plugins: [gdview()] };`,
      "modules.config.mjs": `import { gdview } from "gdview/vite";
const generateBundle = (_, bundle) => console.log(Object.values(bundle).flatMap((chunk) => chunk.moduleIds ?? []).join("\\n"));
export default { plugins: [gdview(), { name: "modules", generateBundle }] };`,
    });
    const modules = await run("npx vite build --config modules.config.mjs --logLevel error", holder);
    expect(modules).toContain("game/game.js");
    expect(modules).not.toMatch(/dist\/(integrations|testing|tooling)\/|inspector|immer|valibot/);
    // Every page keeps `user://`, and tells of its device and its notch.
    const ofThePage =
      /dist\/(saving\/(storage|prefs-format|versions|new-fields)|input\/(device|touch\/safe-area))\.js/g;
    expect(modules.replace(ofThePage, "")).not.toMatch(
      /dist\/(tween|dialog|saving|input|audio|i18n|world|multiplayer|packs|ui\/layout)\//,
    );

    await run("npx gdview build", holder);
    const own = filesIn(path.join(holder, "dist")).filter((name) => !/^godot-|\.(br|gz)$/.test(name));
    const gzipped = own.reduce((sum, name) => sum + gzipSync(readFileSync(path.join(holder, "dist", name))).length, 0);
    expect(gzipped).toBeLessThanOrEqual(150_000);
  });
});

describeInBrowser("a new project", () => {
  const isPlayer = ([red, green, blue]) => red === 0x5a && green === 0xa9 && blue === 0xe6;

  const RECORD_LOADING_BAR = `
    window.barValues = [];
    new MutationObserver(([{ target }]) => target.matches("progress") && target.checkVisibility() && barValues.push(target.value))
      .observe(document, { subtree: true, attributeFilter: ["value"] });`;

  async function play(url, name) {
    const game = await openUrl(url, { size: [320, 180], prepare: (page) => page.addInitScript(RECORD_LOADING_BAR) });
    const barValues = await game.page.evaluate("barValues");
    expect(barValues[0]).toBeLessThan(1);
    expect(barValues.indexOf(1), "the bar is full with the last byte, and not before").toBe(barValues.length - 1);
    const shot = await game.screenshot(name);
    expect([isPlayer(shot.pixel(100, 95)), shot.pixel(220, 90)]).toEqual([true, [0xff, 0xc8, 0x3d, 255]]);
    await game.page.keyboard.down("ArrowRight");
    await game.until((shot) => !isPlayer(shot.pixel(100, 95)));
    expect(game.errors).toEqual([]);
    await game.close();
  }

  test.each(isLongRun ? ["tarball", "git"] : ["tarball"])(
    "built from the %s install plays from a sub-path, with no special headers",
    async (kind) => {
      const server = createServer((request, response) => {
        const name = /^\/games\/42\/([\w./-]*)$/.exec(request.url)?.[1];
        const file = name !== undefined && path.join(games[kind], "dist", name || "index.html");
        if (!file || !existsSync(file)) return response.writeHead(404).end();
        const type =
          { ".html": "text/html", ".js": "text/javascript" }[path.extname(file)] ?? "application/octet-stream";
        response.writeHead(200, { "content-type": type }).end(readFileSync(file));
      });
      await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
      onTestFinished(() => void server.close());
      await play(`http://127.0.0.1:${server.address().port}/games/42/`, `built-${kind}`);
    },
  );

  test.runIf(isLongRun)("plays under gdview dev", async () => {
    const dev = spawn(process.execPath, ["node_modules/gdview/dist/tooling/cli.js", "dev", "--port", "0"], {
      cwd: games.tarball,
      env,
    });
    onTestFinished(() => void dev.kill());
    let output = "";
    for (const stream of [dev.stdout, dev.stderr]) stream.on("data", (chunk) => (output += chunk));
    await vi.waitFor(() => expect(output).toMatch(/http:\/\/127.0.0.1:\d+\//), 60_000);
    await play(output.match(/http:\S+/)[0], "new-project-dev");
    expect(output).not.toMatch(/error|warn|reload/i);
  });
});
