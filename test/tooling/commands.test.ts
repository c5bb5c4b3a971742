import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { brotliDecompressSync, gunzipSync } from "node:zlib";
import { unzipSync } from "fflate";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { cacheEntry } from "../../src/engine-files/cache.js";
import { findEngine } from "../../src/engine-files/index.js";
import { PINNED_RELEASE } from "../../src/engine-files/release.js";
import { build } from "../../src/tooling/commands/build.js";
import { checkNode, doctor } from "../../src/tooling/commands/doctor.js";
import { init } from "../../src/tooling/commands/init.js";
import { recordBuild } from "../../src/tooling/output-folder.js";
import { ownSpec } from "../../src/tooling/own-spec.js";
import { tempFolder, writeFiles } from "../support/folders.js";
import { isLongRun } from "../support/long.js";

let printed;
beforeEach(() => {
  printed = "";
  vi.spyOn(console, "log").mockImplementation((line) => (printed += `${line}\n`));
});
afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  process.exitCode = undefined;
});

const read = (...parts) => readFileSync(path.join(...parts), "utf8");
const list = (folder) => readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
const hello = (text) =>
  `import { Label$, defineGame } from "gdview";\nexport default defineGame({ root: Label$().text("${text}") });`;

describe("init", () => {
  test("names the game after its folder, as text", () => {
    const folder = path.join(tempFolder(), "Zoë's $& game");
    init(folder);
    expect(JSON.parse(read(folder, "package.json")).name).toBe("zoe-s-game");
    expect(read(folder, "src/main.ts")).toContain(`title: "Zoë's $& game"`);
  });

  test("overwrites nothing, and says what is left to do", () => {
    const mine = { "package.json": "{}", "assets/coin.svg": "mine", ".gitignore": "mine" };
    const folder = tempFolder(mine);
    init(folder);
    for (const [name, text] of Object.entries(mine)) expect(read(folder, name)).toBe(text);
    expect(printed).toMatch(/kept +package.json[^]*wrote +src\/main.ts[^]*npm install --save-dev "typescript/);
    expect(() => init(folder)).toThrow("already has a src/main.ts");
    expect(() => init(path.join(folder, "package.json"))).toThrow("is a file");
  });

  test.each([
    ["^0.1.0", "^1.2.3"],
    ["latest", "^1.2.3"],
    ["file:vendor/gdview.tgz", "file:../vendor/gdview.tgz"],
    ["file:gone.tgz", "file:../node_modules/gdview"],
    ["git+file:///code/gdview#main", "git+file:///code/gdview#main"],
    ["github:owner/gdview", "github:owner/gdview"],
    [undefined, "file:../node_modules/gdview"],
  ])("a copy installed as %s is depended on as %s", (gdview, expected) => {
    const owner = tempFolder({ "package.json": JSON.stringify({ dependencies: { gdview } }), "vendor/gdview.tgz": "" });
    expect(ownSpec(path.join(owner, "node_modules/gdview"), "1.2.3", path.join(owner, "new"))).toBe(expected);
  });

  test.each([
    ["blank", "src/main.ts"],
    ["platformer", "src/player.ts"],
    ["menu", "src/options.ts"],
  ])("writes the %s template, with its test and its own title", (template, file) => {
    const folder = tempFolder();
    init(folder, { template });
    const names = list(folder).map((name) => name.replaceAll("\\", "/"));
    expect(names).toEqual(expect.arrayContaining([file, "assets", "test/game.test.ts", "tsconfig.json"]));
    expect(names.includes("assets/coin.svg")).toBe(template === "platformer");
    expect(read(folder, "src/main.ts")).not.toContain("My game");
  });

  test("an unknown template writes nothing", () => {
    const folder = path.join(tempFolder(), "new");
    expect(() => init(folder, { template: "platfromer" })).toThrow('Did you mean "platformer"?');
    expect(() => init(folder, { template: "common" })).toThrow('no template "common"');
    expect(existsSync(folder)).toBe(false);
  });

  test("a checkout is depended on by its path", () => {
    expect(ownSpec(path.resolve("/code/gdview"), "1.2.3", path.resolve("/code/game"))).toBe("file:../gdview");
  });
});

describe("build", () => {
  test.runIf(isLongRun)("replaces its own old files, keeps all others, and zips only its own", async () => {
    const folder = tempFolder({ "main.ts": hello("one"), "public/cover.txt": "cover", "dist/game/notes.txt": "mine" });
    const dist = path.join(folder, "dist");
    await build(folder, {});
    const first = list(dist);
    expect(printed).toMatch(/Game .* kB gzipped\n.*Assets.*\n.*Engine .* MB gzipped/);
    expect(read(dist, "LICENSE-godot.txt")).toMatch(/Godot Engine contributors[^]*Permission is hereby granted/);
    expect(read(dist, "LICENSE-libraries.md")).toContain("signals-core");

    writeFiles(folder, { "main.ts": hello("two"), "assets/a.txt": "a" });
    await build(folder, { zip: true });
    expect(list(dist)).not.toEqual(first);
    expect(list(dist)).toHaveLength(first.length);
    expect([read(dist, "game/notes.txt"), read(dist, "cover.txt")]).toEqual(["mine", "cover"]);
    const zipped = Object.keys(
      unzipSync(readFileSync(`${dist}.zip`), { filter: ({ name }) => !name.endsWith(".wasm") }),
    );
    expect(zipped).toEqual(expect.arrayContaining(["index.html", "cover.txt", "LICENSE-godot.txt"]));
    expect(zipped).not.toContain("game/notes.txt");
    expect(zipped.filter((name) => /\.(br|gz)$/.test(name))).toEqual([]);
  });

  test("refuses to overwrite a file that it did not write", async () => {
    const folder = tempFolder({ "main.ts": hello("one"), "public/a.txt": "new", "dist/index.html": "mine" });
    await expect(build(folder, {})).rejects.toThrow(/would overwrite .*index.html/);
    expect([list(path.join(folder, "dist")), read(folder, "dist/index.html")]).toEqual([["index.html"], "mine"]);
    await expect(build(folder, { out: folder })).rejects.toThrow("overlaps the game's own files");
    await expect(build(folder, { out: path.join(folder, "assets/web") })).rejects.toThrow("overlaps");

    writeFiles(folder, { "web.zip": "mine" });
    await expect(build(folder, { out: path.join(folder, "web"), zip: true })).rejects.toThrow(
      /would overwrite .*web.zip/,
    );
    expect(read(folder, "web.zip")).toBe("mine");
  });

  test("an old file that has been edited since is kept", () => {
    const folder = tempFolder({ "a/edited.js": "1", "b/stale.js": "1" });
    recordBuild(folder, ["a/edited.js", "b/stale.js"]);
    recordBuild(writeFiles(folder, { "a/edited.js": "2" }), []);
    expect(["a/edited.js", "b"].map((name) => existsSync(path.join(folder, name)))).toEqual([true, false]);
  });

  test("uses the project's own Vite configuration, and writes compressed copies", async () => {
    const config = `export default { define: { GREETING: '"from-config"' }, build: { outDir: "site" } };`;
    const folder = tempFolder({ "main.ts": `${hello("x")}\nconsole.log(GREETING);`, "vite.config.mjs": config });
    await build(folder, {});
    const scripts = list(path.join(folder, "site/game")).map((name) => read(folder, "site/game", name));
    expect(scripts.join()).toContain("from-config");

    const site = path.join(folder, "site");
    const large = list(site).filter(
      (name) => /\.(js|wasm)$|members-\w+\.txt$/.test(name) && statSync(path.join(site, name)).size > 1024,
    );
    expect(large.length).toBeGreaterThan(5);
    for (const file of large.map((name) => path.join(site, name))) {
      const copies = [brotliDecompressSync(readFileSync(`${file}.br`)), gunzipSync(readFileSync(`${file}.gz`))];
      expect(
        copies.map((copy) => copy.equals(readFileSync(file))),
        file,
      ).toEqual([true, true]);
    }
  });

  test("--offline is for the web alone", async () => {
    await expect(build(tempFolder(), { target: "godot", offline: true })).rejects.toThrow("--offline does not apply");
  });

  test("a folder with no game says so", async () => {
    await expect(build(tempFolder(), {})).rejects.toThrow("has no main.ts or src/main.ts");
  });
});

describe("doctor", () => {
  const onlyCache = (cache) => {
    for (const name of ["HOME", "USERPROFILE", "APPDATA", "XDG_DATA_HOME", "GDVIEW_CACHE"]) vi.stubEnv(name, cache);
    vi.stubEnv("GDVIEW_ENGINE", "");
  };

  test("reports Node, the engine, its source and hashes, and the game", async () => {
    const { location, files } = await findEngine();
    await doctor(tempFolder({ "main.ts": "", "assets/a.txt": "" }));
    for (const part of [process.versions.node, "Godot 4.6", location, "main.ts"]) expect(printed).toContain(part);
    expect(printed.match(/[0-9a-f]{64} {2}index/g)).toHaveLength(Object.keys(files).length);
    expect(process.exitCode).toBeFalsy();
  });

  test("a missing engine is no problem, and is not downloaded", async () => {
    const cache = tempFolder();
    onlyCache(cache);
    await doctor(undefined);
    expect(printed).toMatch(/ok +Engine +none yet/);
    expect(existsSync(cacheEntry(cache, PINNED_RELEASE))).toBe(false);
  });

  test("each problem has its remedy, and fails the command", async () => {
    const cache = tempFolder();
    onlyCache(cache);
    writeFiles(
      cacheEntry(cache, PINNED_RELEASE),
      Object.fromEntries(Object.keys(PINNED_RELEASE.sha256).map((name) => [name, "x"])),
    );
    await doctor(cache);
    expect(printed).toMatch(/PROBLEM +Engine .*damaged.*Delete that folder[^]*\nPROBLEM +Game .*gdview init/);
    expect(process.exitCode).toBe(1);
    expect(() => checkNode("20.9.0")).toThrow("Install Node 20.19");
    expect(checkNode("100.0.0")).toBe("100.0.0");
  });
});
