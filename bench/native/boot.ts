// The benchmarks' start inside native Godot. Each result is a line of the table, behind a mark.
import { Engine } from "gdview/godot";
import { connectToEngine } from "../../src/platforms/native/connect.js";
import { step } from "../../test/platforms/native/harness/engine.js";
import { engine, type Result } from "../harness.js";
import { formatResult } from "../launch/report.js";

/** `target` takes the place of each target for the web, whose GDScript is slower and whose JavaScript is quicker. */
export function runNatively(run: () => Promise<Result[]>, target: number): void {
  async function start(): Promise<void> {
    engine.step = step;
    await new Promise((resolve) => setTimeout(resolve));
    // Debian's release build prints two errors for each control that leaves a container, in any project.
    Engine.printErrorMessages = false;
    try {
      for (const result of await run())
        console.log(`@@${formatResult({ ...result, target: result.target && target })}`);
    } finally {
      Engine.printErrorMessages = true;
      Engine.getSceneTree().quit();
    }
  }
  connectToEngine({ locate: () => undefined, start });
}
