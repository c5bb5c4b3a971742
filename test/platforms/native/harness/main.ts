import { Engine, OS } from "gdview/godot";
import { method } from "../../../../src/godot/calls.js";
import { connectToEngine } from "../../../../src/platforms/native/connect.js";
import { FileScripts } from "../../../../src/platforms/native/file-scripts.js";
import { addLanguage } from "../../../../src/platforms/native/language.js";
import { Modules } from "../../../../src/platforms/native/modules.js";
import { holdBackQuit } from "../../../../src/testing/stage.js";
import { setImmediate } from "../../godotjs/harness/timers.js";
import { runTests } from "../../godotjs/harness/vitest.js";
import { reportEngineErrors, step } from "./engine.js";

const print = (message) => console.log(`@@${JSON.stringify(message)}`);

async function run() {
  const quit = method("SceneTree", "quit");
  holdBackQuit();
  Object.assign(globalThis, { setImmediate });
  await new Promise((resolve) => setTimeout(resolve));
  const stopReporting = reportEngineErrors();
  await runTests((result) => print({ result }));
  print({ finished: true });
  stopReporting();
  // The engine calls a sound that its mixer still holds at exit a leak, and the mixer runs in real time.
  OS.delayMsec(500);
  step();
  quit(Engine.getSceneTree());
}

connectToEngine({ locate: () => undefined, start: run, stop: () => removeLanguage() });
const removeLanguage = addLanguage(new FileScripts(new Modules({})));
