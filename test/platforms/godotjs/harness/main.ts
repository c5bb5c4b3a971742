import { Engine } from "gdview/godot";
import { memberName, nativeType } from "../../../../src/godot/hosts/godotjs/bindings.js";
import { connectToEngine } from "../../../../src/platforms/godotjs/connect.js";
import { startStepping, step, stopLogging } from "./engine.js";
import { runTests } from "./vitest.js";

declare const require: (id: string) => { impl: string; version: string; CAMEL_CASE_BINDINGS_ENABLED: boolean };

const print = (message) => console.log(`@@${JSON.stringify(message)}`);

async function run() {
  connectToEngine();
  startStepping();
  const { impl, version, CAMEL_CASE_BINDINGS_ENABLED: camelCase } = require("godot-jsb");
  print({ started: { godot: Engine.getVersionInfo().string, godotJs: version, javaScript: impl, camelCase } });
  await step();
  await runTests((result) => print({ result }));
  print({ finished: true });
  stopLogging();
}

export default class Tests extends nativeType("Node") {
  _ready() {
    run()
      .catch((error) => console.error(error, error?.stack))
      .finally(() => this[memberName("get_tree")]().quit());
  }
}
