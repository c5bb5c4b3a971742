import { GDScript } from "./generated/classes.js";

const compiled = new WeakSet<object>();

/** Compiles GDScript source, for the few hooks that only a script can have on every host. */
export function compileScript(source: string): GDScript {
  const script = new GDScript();
  script.sourceCode = source;
  const error = script.reload();
  if (error !== 0) throw new Error(`A GDScript did not compile (error ${error}). The engine has printed the cause.`);
  compiled.add(script);
  return script;
}

export function isInternalScript(script: unknown): boolean {
  return compiled.has(script as object);
}
