// Stands in for `src/testing/engine.ts`. Promises run at the end of a frame, so a test's code runs between frames.
import { Engine, OS } from "gdview/godot";
import { reportEngineError } from "../../../../src/godot/assets/engine-errors.js";
import { calledAt } from "../../../../src/godot/callbacks.js";
import { intercept } from "../../../../src/godot/calls.js";
import { compileScript } from "../../../../src/godot/gdscript.js";
import { holdBackQuit } from "../../../../src/testing/stage.js";

const LOGGER = `extends Logger
signal logged(text)
func _log_error(_function, _file, _line, code, rationale, _notify, type, _backtraces):
	# GodotJS calls a rejection unhandled at once, even if the next statement handles it.
	if type != ERROR_TYPE_WARNING and not "unhandled promise rejection" in code + rationale:
		logged.emit(rationale if rationale else code)
`;

export const USER_FOLDER = {};

holdBackQuit();

// This engine counts the frame after promises have run, so an event flushed from one would never be "just pressed".
intercept("Input.flush_buffered_events", () => () => {});

let waiting = [];
let logger;

export function step() {
  return new Promise((resolve) => waiting.push(resolve));
}

export function startStepping() {
  const onFrame = () => {
    // A test that waits for no frame waits for a timer, and GodotJS's stand still in frames of under a millisecond.
    if (waiting.length === 0) OS.delayMsec(2);
    for (const resolve of waiting) resolve();
    waiting = [];
  };
  Engine.getSceneTree().connect("process_frame", calledAt("quiet", onFrame));
  logger = compileScript(LOGGER).new();
  logger.connect("logged", (text) => reportEngineError(new Error(text)));
  OS.addLogger(logger);
}

export const stopLogging = () => OS.removeLogger(logger);

export const bootEngine = async () => ({ step, resources: undefined });
