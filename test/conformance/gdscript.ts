import { GDScript } from "gdview/godot";

/** An instance of a script, which sees values and objects as the engine has them. */
export function gdscript(source) {
  const script = new GDScript();
  script.sourceCode = source;
  if (script.reload() !== 0) throw new Error("The test's GDScript did not compile.");
  return script.new();
}
