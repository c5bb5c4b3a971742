import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { tempFolder, writeFiles } from "../../support/folders.js";
import { repository } from "../godotjs/harness/run.js";
import { godot } from "./harness/run.js";
import { exportProject, gdview, playExport, templates } from "./project.js";

const examples = path.join(repository, "examples");
const names = readdirSync(examples).filter((name) => existsSync(path.join(examples, name, "main.ts")));

/** Godot reads this beside an exported game. The watcher presses Enter now and then, which gets most games going. */
const WATCHER = {
  "override.cfg": '[autoload]\nWatcher="*res://watcher.gd"\n',
  "watcher.gd": `extends Node
func _ready():
	for frame in 180:
		await get_tree().process_frame
		var key := InputEventKey.new()
		key.keycode = KEY_ENTER
		key.physical_keycode = KEY_ENTER
		key.pressed = frame % 60 == 20
		if frame % 60 in [20, 22]: Input.parse_input_event(key)
	var shown := get_tree().root.find_children("", "CanvasItem", true, false).filter(func(item): return item.is_visible_in_tree())
	print("@@", shown.size())
	# The engine calls a sound that its mixer still holds at exit a leak, and the mixer runs in real time.
	for player in get_tree().root.find_children("", "AudioStreamPlayer", true, false): player.stop()
	OS.delay_msec(500)
	await get_tree().process_frame
	get_tree().quit()
`,
};

describe.skipIf(!godot || !templates)("a real export of the example", () => {
  test.for(names)("%s plays with no error", { timeout: 300_000 }, async (name) => {
    const project = tempFolder();
    await gdview("build", path.join(examples, name), "--target", "godot", "--out", project);
    writeFiles(project, WATCHER);
    const exported = await exportProject(project);
    expect(exported.stderr).not.toContain("ERROR");

    writeFiles(path.dirname(exported.program), { "override.cfg": WATCHER["override.cfg"] });
    const { messages, stderr, failure } = await playExport(exported.program);
    expect({ stderr, failure }).toEqual({ stderr: "" });
    expect(messages[0]).toBeGreaterThan(2);
  });
});
