import { afterEach, beforeAll, expect, test, vi } from "vitest";
import { onError } from "../../../src/common/report.js";
import { findEngine } from "../../../src/engine-files/index.js";
import { compileScript } from "../../../src/godot/gdscript.js";
import { Color, DirAccess, Engine, ProjectSettings, RefCounted, Vector2, Vector2i } from "../../../src/godot/index.js";
import { userFolderName } from "../../../src/platforms/web/boot.js";
import { compileEngine } from "../../../src/platforms/web/compile.js";
import { allowTableGrowth } from "../../../src/godot/hosts/wasm/boot/function-table.js";
import { bootHeadless } from "../../../src/platforms/node/boot.js";
import { createOutput } from "../../../src/godot/hosts/wasm/boot/output.js";
import { projectText } from "../../../src/godot/hosts/wasm/boot/project.js";
import { createWasmHost } from "../../../src/godot/hosts/wasm/host.js";
import { connectEngine } from "../../../src/startup/index.js";

const settings = {
  "application/config/name": 'Say "hi"\n[autoload]\nx="res://x.gd" ; \\ \\n \\u0041 é 🎮',
  'my game/odd "name"=\n[x]': true,
  "my/numbers": [1, -2.5, 1e21, 1e-7, Infinity, -Infinity],
  "my/vector": Vector2(1.5, -2),
  "my/cell": Vector2i(3, 4),
  "my/colour": Color(0.5, 0.25, 0, 1),
};
let engine, newGlobals, printed;

beforeAll(async () => {
  const { files } = await findEngine();
  const before = Reflect.ownKeys(globalThis);
  const spies = ["log", "warn", "error"].map((level) => vi.spyOn(console, level));
  engine = await bootHeadless({ wasm: files["index.wasm"], glue: files["index.js"].toString(), settings });
  printed = spies.flatMap((spy) => spy.mock.calls);
  newGlobals = Reflect.ownKeys(globalThis).filter((key) => !before.includes(key));
  connectEngine(createWasmHost(engine.link));
});
afterEach(() => vi.restoreAllMocks());

function run(code: string) {
  const object = new RefCounted();
  object.setScript(compileScript(`extends RefCounted\nfunc run():\n\t${code}`));
  object.call("run");
}

test("booting prints nothing, and leaves no global, node or file", () => {
  expect([printed, newGlobals]).toEqual([[], []]);
  expect(Engine.getSceneTree().root.getChildren(true)).toEqual([]);
  expect([...DirAccess.getFilesAt("res://"), ...DirAccess.getDirectoriesAt("res://")]).toEqual([]);
});

test("a step is one frame with one physics tick", () => {
  const count = () => [Engine.getProcessFrames(), Engine.getPhysicsFrames()];
  const before = count();
  for (let left = 100; left > 0; left--) engine.step();
  expect(count()).toEqual(before.map((frames) => frames + 100));
});

test.each(Object.entries(settings))("the setting %j arrives as it was given", (name, value) => {
  expect(ProjectSettings.getSetting(name)).toEqual(value);
});

test("a setting that cannot be written is named", () => {
  expect(() => projectText({ "a/b": () => {} })).toThrow('"a/b" cannot be a function');
});

test("prints, warnings and errors each go their own way, whole", () => {
  const [log, warn] = ["log", "warn"].map((level) => vi.spyOn(console, level).mockImplementation(() => {}));
  const errors = [];
  const stop = onError((error) => errors.push(error));
  run(`print("héllo"); push_warning("careful"); push_error("two\\nlines")`);
  stop();
  expect(log.mock.calls).toEqual([["héllo"]]);
  expect(warn.mock.calls).toEqual([[expect.stringContaining("Godot warning: careful")]]);
  expect(errors.map((error) => error.message)).toEqual([expect.stringContaining("Godot error: two\nlines")]);
  expect(errors[0].stack).toContain("boot.test.ts");
  expect(errors[0].stack).not.toContain("wasm-function");
});

test("a report with no function, as a shader's is, gives just its place", () => {
  const errors = [];
  const { printErr } = createOutput((error) => errors.push(error.message));
  ["SHADER ERROR: Expected a ';'.", "          at: (null) (res://glow.gdshader:3)"].forEach(printErr);
  expect(errors).toEqual(["Godot shader error: Expected a ';'. [res://glow.gdshader:3]"]);
});

test("the table can grow however the module's bytes are split", async () => {
  const module = [0, 97, 115, 109, 1, 0, 0, 0, 4, 5, 1, 0x70, 1, 2, 2, 7, 5, 1, 1, 116, 1, 0];
  const { exports } = new WebAssembly.Instance(
    await compileEngine(ReadableStream.from(module.map((byte) => Uint8Array.of(byte)))),
  );
  expect(exports.t.grow(100)).toBe(2);
  expect(() => allowTableGrowth(Buffer.from("<!doctype html>"))).toThrow("not WebAssembly");
});

test("the folder of players' files keeps its name, and differs for each title", () => {
  const folder = (title) => userFolderName({ "application/config/name": title });
  expect(folder("Coins 2: é/..🎮")).toBe("gdview/Coins_20_2_3a__20__e9__2f__2e__2e__1f3ae_");
  expect(folder("a b")).not.toBe(folder("a_20_b"));
  expect(userFolderName({ "application/config/name": "New", "application/config/custom_user_dir_name": "Old" })).toBe(
    folder("Old"),
  );
});

test("after the game quits, a step says so", async () => {
  Engine.getSceneTree().quit();
  await vi.waitFor(() => expect(engine.step).toThrow("The engine has stopped"), 30_000);
});
