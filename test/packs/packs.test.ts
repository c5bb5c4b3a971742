// The zips are those of a build, and come from a real server into the real engine.
import { unzipSync } from "fflate";
import {
  Await,
  Button$,
  If,
  Label$,
  Sprite2D$,
  assetExists,
  component,
  effect,
  load,
  loadPack,
  readBytes,
  readText,
  state,
} from "gdview";
import { DirAccess, Sprite2D } from "gdview/godot";
import { render } from "gdview/testing";
import { afterAll, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { PACK_LIST } from "../../src/common/pack-list.js";
import { PLAN_FILE } from "../../src/common/project-plan.js";
import { addFiles } from "../../src/packs/files.js";
import { packFolders } from "../../src/tooling/packs/folders.js";
import { zipForBuild } from "../../src/tooling/packs/zips.js";
import { findProject } from "../../src/tooling/project.js";
import { serveGame } from "../support/browser.js";
import { solidPng, tempFolder, writeFiles } from "../support/folders.js";
import { serveFolder } from "../support/static-site.js";

const music = (seed) => new Uint8Array(5 * 2 ** 20).map((_, at) => (at * seed) % 251);
const FILES = {
  "main.ts": "",
  "assets/title.txt": "title",
  "assets/levels/cave/notes.txt": "dark",
  "assets/levels/cave/empty.txt": "",
  "assets/levels/forêt/a.ogg": music(3),
  "assets/levels/forêt/b.ogg": music(7),
  "assets/levels/forêt/deep/tree.png": solidPng(3, 2),
};
const FOREST = "levels/forêt";
const folder = tempFolder(FILES);
const site = await serveFolder(tempFolder());
afterAll(site.stop);

function built(game, packs) {
  const parts = [];
  const zip = zipForBuild(
    { ...findProject(game), packs, isOneOfSeveral: false },
    (part) => `${site.url}${parts.push(part)}.bin`,
  );
  return { atStart: unzipSync(zip), parts };
}
const { atStart, parts } = built(folder, ["levels/*"]);
writeFiles(site.folder, Object.fromEntries(parts.map((part, at) => [`${at + 1}.bin`, part])));

const eventually = (condition) => vi.waitUntil(condition, { timeout: 100_000, interval: 5 });
const forestFiles = () => ["a.ogg", "b.ogg", "deep/tree.png"].filter((name) => assetExists(`${FOREST}/${name}`));

/** Shows a view in a game that has only the files that it starts with. */
async function play(view = () => null) {
  const isShown = state(false);
  const app = await render(If(isShown, component(view)()).mode("destroy"));
  addFiles([atStart]);
  onTestFinished(() => (app.unmount(), void DirAccess.removeAbsolute(`res://${PACK_LIST}`)));
  isShown.value = true;
  await app.frames();
  return { app, isShown };
}

function hold(name) {
  const pack = loadPack(name);
  onTestFinished(pack.unload);
  return pack;
}

beforeEach(() => void Object.assign(site, { meddle: undefined, requests: [] }));

describe("loadPack", () => {
  test("Await shows the progress and then the level, whose files go when it ends", async () => {
    let pack;
    const progress = [];
    let finish;
    site.meddle = (name, bytes, response) => name === "2.bin" && (finish = () => response.end(bytes));
    const { app, isShown } = await play(() => {
      pack = loadPack(FOREST);
      effect(() => void progress.push(pack.progress.value));
      return Await(pack, (path) => Sprite2D$("Tree").texture(`${path}/deep/tree.png`), {
        loading: Label$("Bar").text(() => `${Math.round(pack.progress.value * 10)}/10`),
      });
    });
    await eventually(() => finish && pack.progress.value > 0.49);
    await app.frames();
    expect([app.find("Bar").text, forestFiles()]).toEqual(["5/10", []]);
    expect(() => load(`${FOREST}/deep/tree.png`)).toThrow(`loadPack("${FOREST}")`);

    finish();
    await pack.ready();
    await app.frames();
    expect(app.find("Tree", Sprite2D).texture.getWidth()).toBe(3);
    expect(Buffer.compare(readBytes(`${FOREST}/b.ogg`), FILES[`assets/${FOREST}/b.ogg`])).toBe(0);
    expect(progress).toEqual(progress.toSorted((a, b) => a - b));
    expect([progress[0], progress.indexOf(1), site.requests.sort()]).toEqual([
      0,
      progress.length - 1,
      ["2.bin", "3.bin"],
    ]);

    isShown.value = false;
    await app.frames();
    expect([forestFiles(), DirAccess.dirExistsAbsolute("res://levels"), readText("title.txt")]).toEqual([
      [],
      false,
      "title",
    ]);
    expect(() => load(`${FOREST}/deep/tree.png`)).toThrow("was not found");
  });

  test.each([
    ["an error", (_, response) => response.writeHead(503).end(), "answered 503"],
    ["a lost connection", (_, response) => response.destroy(), "cannot be reached"],
    ["a cut", (bytes, response) => response.write(bytes.subarray(0, 999), () => response.destroy()), "cut short"],
    ["a short file", (bytes, response) => response.end(bytes.subarray(0, -1)), "cut short or damaged"],
    ["one wrong byte", (bytes, response) => response.end(bytes.fill(255, 5000, 5001)), "damaged"],
    ["the host's own page", (_, response) => response.end("<!doctype html>"), "damaged"],
  ])("%s leaves no file, and the retry gets them all", async (_name, answer, message) => {
    site.meddle = (name, bytes, response) => name === "3.bin" && (answer(bytes, response), true);
    let pack;
    const { app } = await play(() =>
      Await((pack = loadPack(FOREST)), () => Label$("Level"), {
        error: (error, retry) => Button$("Retry").text(error.message).onSignal("pressed", retry),
      }),
    );
    await expect(pack.ready()).rejects.toThrow(message);
    await app.frames();
    expect([forestFiles(), pack.loading.value]).toEqual([[], false]);
    expect(app.find("Retry").text).toContain(`The pack "${FOREST}" was not loaded`);

    site.meddle = undefined;
    await app.click(app.find("Retry"));
    await pack.ready();
    await app.frames();
    expect([forestFiles().length, app.findAll("Level").length]).toEqual([3, 1]);
  });

  test("a retry does not download again the parts that came whole", async () => {
    let fail;
    site.meddle = (name, _, response) => name === "3.bin" && (fail = () => response.writeHead(500).end());
    await play();
    const fetched = vi.spyOn(ReadableStreamDefaultReader.prototype, "read");
    onTestFinished(() => fetched.mockRestore());
    const pack = hold(FOREST);
    await eventually(
      () => fail && fetched.mock.settledResults.some(({ value }) => value?.done) && pack.progress.value > 0.49,
    );
    fail();
    await expect(pack.ready()).rejects.toThrow("500");
    Object.assign(site, { meddle: undefined, requests: [] });
    pack.reload();
    await pack.ready();
    expect(site.requests).toEqual(["3.bin"]);
  });

  test("a file that cannot be written takes the others with it", async () => {
    await play();
    DirAccess.makeDirRecursiveAbsolute("res://levels/cave/notes.txt");
    await expect(hold("levels/cave").ready()).rejects.toThrow("notes.txt cannot be written");
    expect(assetExists("levels/cave/empty.txt")).toBe(false);
    for (const path of ["levels/cave/notes.txt", "levels/cave", "levels"]) DirAccess.removeAbsolute(`res://${path}`);
  });

  test("two holders share one download, and the files stay until both let go", async () => {
    const { app } = await play();
    const [first, second] = [hold("levels/cave"), hold("res://levels/cave/")];
    await second.ready();
    first.unload();
    await app.frames();
    expect([readText("levels/cave/notes.txt"), first.value.value, second.value.value]).toEqual([
      "dark",
      undefined,
      "res://levels/cave",
    ]);
    second.unload();
    await app.frames();
    expect([assetExists("levels/cave/empty.txt"), site.requests]).toEqual([false, ["1.bin"]]);
    first.reload();
    await first.ready();
    expect(readText("levels/cave/empty.txt")).toBe("");
  });

  test("a change of folder stops the download of the last one", async () => {
    let closed = 0;
    site.meddle = (name, _, response) => name !== "1.bin" && response.on("close", () => closed++);
    await play();
    const level = state(FOREST);
    const pack = hold(level);
    await eventually(() => site.requests.length === 2);
    level.value = "levels/cave";
    await pack.ready();
    await eventually(() => closed === 2);
    expect([pack.value.value, forestFiles()]).toEqual(["res://levels/cave", []]);
  });

  test("a wrong name says what was meant", async () => {
    await play();
    await expect(hold("levels/cav").ready()).rejects.toThrow('Did you mean "levels/cave"?');
    await expect(hold(`${FOREST}/deep`).ready()).rejects.toThrow(`Load the pack that holds it, "${FOREST}"`);
    for (const name of ["", "user://a", "../a", 3]) expect(() => loadPack(name)).toThrow("loadPack needs a folder");
  });

  test("where all files are at hand it is ready at once, even if a module asked first", async () => {
    const pack = hold("levels/cave");
    const app = await render(
      Await(pack, (path) => Label$("Notes").text(readText(`${path}/notes.txt`))),
      { assets: `${folder}/assets` },
    );
    expect(app.find("Notes").text).toBe("dark");
    pack.unload();
    await app.frames();
    expect([assetExists("levels/cave/notes.txt"), site.requests]).toEqual([true, []]);
  });
});

describe("the packs option", () => {
  test("keeps the packs' files out of the first download, and cuts a large pack into parts", () => {
    expect(Object.keys(atStart)).toEqual(["title.txt", PACK_LIST]);
    expect(parts.map((part) => Object.keys(unzipSync(part)).length)).toEqual([2, 1, 2]);
  });

  test("a Godot project starts with its scripts, and with a plan that reads no packed file", () => {
    const project = tempFolder({
      "project.godot": "config_version=5",
      "late/boss.gd": "class_name Boss",
      "late/boss.res": "RSRC",
      "a.res": "RSRC",
    });
    const { atStart, parts } = built(project, ["late"]);
    expect([Object.keys(unzipSync(parts[0])), "late/boss.gd" in atStart]).toEqual([["late/boss.res"], true]);
    expect(JSON.parse(Buffer.from(atStart[PLAN_FILE]).toString()).binaries).toEqual(["res://a.res"]);
  });

  test("takes a folder however it is spelled, and refuses what it cannot use", () => {
    const names = ["levels/one/a.png", "levels/two/b/c.png", "levels/list.txt", "musique/é/a.ogg"];
    expect(packFolders(["res://levels/*/", ".\\musique\\e\u0301"], names)).toEqual([
      "levels/one",
      "levels/two",
      "musique/é",
    ]);
    expect(() => packFolders(["level"], names)).toThrow('Did you mean "levels"?');
    expect(() => packFolders(["assets/levels/*"], names)).toThrow('Did you mean "levels/*"?');
    expect(() => packFolders(["levels", "levels/one"], names)).toThrow('"levels/one" lies inside the pack "levels"');
    expect(() => packFolders("levels", names)).toThrow("must be a list");
    expect(packFolders(["other"], names, { mayLack: true })).toEqual([]);
  });

  test("the dev server holds packs back too, and serves nothing else by their route", async () => {
    const { url, close } = await serveGame(folder, { plugin: { packs: ["levels/*"] } });
    onTestFinished(close);
    const unzipped = async (path) => unzipSync(new Uint8Array(await (await fetch(url + path)).arrayBuffer()));
    const first = await unzipped("@gdview/assets-0.bin");
    const list = JSON.parse(Buffer.from(first[PACK_LIST]).toString());
    expect(Object.keys(first)).toEqual(["title.txt", PACK_LIST]);
    expect(Object.keys(await unzipped(list[FOREST][0].url))).toHaveLength(3);
    expect((await fetch(`${url}@gdview/packs-0/levels`)).status).toBe(404);
  });
});
