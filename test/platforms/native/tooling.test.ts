// The addon's tooling, as far as it needs neither Godot nor the libraries.
import { chmodSync, readFileSync } from "node:fs";
import path from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { addon } from "../../../src/tooling/commands/addon.js";
import { dev } from "../../../src/tooling/commands/dev.js";
import { projectSources } from "../../../src/tooling/native/addon.js";
import { findGodot } from "../../../src/tooling/native/find-godot.js";
import { builtTargets } from "../../../src/tooling/native/libraries.js";
import { seedCache, withPlugin } from "../../../src/tooling/native/project-files.js";
import { buildScripts } from "../../../src/tooling/native/scripts.js";
import { tempFolder } from "../../support/folders.js";

const OURS = '"res://addons/gdview/plugin.cfg"';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

describe("enabling the plugin", () => {
  test.each([
    [
      "no plugins",
      "config_version=5\n",
      `config_version=5\n\n[editor_plugins]\n\nenabled=PackedStringArray(${OURS})\n`,
    ],
    [
      "others, in a file from Windows",
      '[editor_plugins]\r\n\r\nenabled=PackedStringArray("res://a (1)/plugin.cfg")\r\n\r\n[x]\r\nenabled=true\r\n',
      `[editor_plugins]\r\n\r\nenabled=PackedStringArray("res://a (1)/plugin.cfg", ${OURS})\r\n\r\n[x]\r\nenabled=true\r\n`,
    ],
    [
      "an empty list",
      "[editor_plugins]\nenabled=PackedStringArray()\n",
      `[editor_plugins]\nenabled=PackedStringArray(${OURS})\n`,
    ],
  ])("in a project with %s changes nothing else, and only once", (_, before, after) => {
    expect([withPlugin(before), withPlugin(after)]).toEqual([after, after]);
  });

  test("keeps what the editor's own lists hold", () => {
    const folder = tempFolder({
      ".godot/extension_list.cfg": "res://other.gdextension",
      ".godot/global_script_class_cache.cfg": 'list=[{\n"class": &"Hero"\n}]\n',
    });
    for (let round = 0; round < 2; round++) seedCache(folder);
    const read = (name) => readFileSync(path.join(folder, ".godot", name), "utf8");
    expect(read("extension_list.cfg")).toBe("res://other.gdextension\nres://addons/gdview/gdview.gdextension\n");
    expect(read("global_script_class_cache.cfg")).toMatch(
      /^list=\[\{[^{}]*"GdviewHook"[^{}]*\}, \{\n"class": &"Hero"\n\}\]\n$/,
    );
  });
});

describe("a build of the scripts that fails names the place", () => {
  const script = (line) => `import { Node } from "gdview/godot";\n${line}\nexport default class A extends Node {}\n`;
  test.each([
    ["const x = ;", /^res:\/\/scripts\/a\.ts:2: \w/],
    ['import "./lost.js";', /^res:\/\/scripts\/a\.ts:2: .*lost\.js/],
    ['import "no-such-package";', /no-such-package/],
    ['import "node:fs";', /a\.ts imports "node:fs", a module of Node/],
    ["await 1;", /^res:\/\/scripts\/a\.ts:2: .*await/],
  ])("%s", async (line, message) => {
    const folder = tempFolder({ "project.godot": "config_version=5\n", "scripts/a.ts": script(line) });
    await expect(buildScripts(projectSources(folder))).rejects.toThrow(message);
  });
});

describe("what is missing is named with its remedy", () => {
  test.each([
    [{}, /no project\.godot.*gdview build --target godot/],
    [{ "project.godot": "config_version=4\n" }, /older Godot/],
    [
      { "project.godot": 'config_version=5\n[application]\nconfig/features=PackedStringArray("4.2", "Mobile")\n' },
      /older Godot/,
    ],
    [{ "project.godot": Buffer.from("config_version=5\n", "utf16le") }, /UTF-8/],
  ])("a project: %#", async (files, message) => {
    await expect(addon(tempFolder(files), {})).rejects.toThrow(message);
  });

  test("the addon of this version", async () => {
    const folder = tempFolder({ "project.godot": "config_version=5\n", "addons/gdview/plugin.cfg": 'version="0.0.1"' });
    await expect(addon(folder, { scripts: true })).rejects.toThrow(/lacks the addon of gdview \d.*npx gdview addon/);
  });

  test("a library for this machine", () => {
    vi.spyOn(process, "platform", "get").mockReturnValue("haiku");
    expect(builtTargets).toThrow(/no library for haiku.*linux-x64/);
  });

  test.skipIf(process.platform === "win32")("Godot 4.6", async () => {
    const old = path.join(tempFolder({ godot: "#!/bin/sh\necho 4.3.stable.official\n" }), "godot");
    chmodSync(old, 0o755);
    vi.stubEnv("GDVIEW_GODOT", old);
    expect(findGodot).toThrow(/is Godot 4\.3.*Install Godot 4\.6/);
    vi.stubEnv("GDVIEW_GODOT", `${old}-lost`);
    await expect(dev(".", { target: "godot" })).rejects.toThrow(/does not run\. Install Godot 4\.6/);
  });
});
