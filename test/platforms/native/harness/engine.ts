// Stands in for `src/testing/engine.ts`.
import { Engine, OS, type Logger } from "gdview/godot";
import { reportEngineError } from "../../../../src/godot/assets/engine-errors.js";
import { method } from "../../../../src/godot/calls.js";
import { compileScript } from "../../../../src/godot/gdscript.js";

const LOGGER = `extends Logger
signal logged(text)
func _log_error(_function, file, _line, code, rationale, _notify, type, _backtraces):
	if type != ERROR_TYPE_WARNING and file != "gdview":
		logged.emit(rationale if rationale else code)
`;

export const USER_FOLDER = {};

/** Runs one whole frame, inside the one whose end runs the tests. This method makes no use of its object. */
export const step = () => void method("GodotInstance", "iteration")(Engine);

/** Makes errors of what the engine prints, as the wasm host does. Returns a function that stops it. */
export function reportEngineErrors() {
  const logger = compileScript(LOGGER).new() as Logger;
  logger.connect("logged", (text: string) => reportEngineError(new Error(`Godot error: ${text}`)));
  OS.addLogger(logger);
  return () => OS.removeLogger(logger);
}

export const bootEngine = async () => ({ step, resources: undefined });
