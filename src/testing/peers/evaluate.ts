// Gives a function from another thread the names that its file imported.

/** Vitest turns each imported name into a member of one of these. */
const IMPORTS = /^__vi(te_ssr)?_import_\d+__$/;

function unknownName(name: string): Error {
  return new ReferenceError(
    `"${name}" is not known in this peer. The function given to run() can use the exports of gdview and of the game's ` +
      "module, but no variable around it. Pass a value as an argument: run((app, value) => …, value).",
  );
}

/** Of the `modules` that export a name, the first gives it. */
export function compileIn(modules: readonly object[], source: string): (...args: unknown[]) => unknown {
  const exporterOf = (name: string): object | undefined => modules.find((module) => name in module);
  const scope: object = new Proxy(Object.create(null), {
    has: (_, name: string) => exporterOf(name) !== undefined || !(name in globalThis),
    get(_, name) {
      if (typeof name !== "string") return undefined;
      if (IMPORTS.test(name)) return scope;
      const module = exporterOf(name);
      if (!module) throw unknownName(name);
      return Reflect.get(module, name);
    },
  });
  return new Function("scope", `with (scope) return (${source});`)(scope);
}
