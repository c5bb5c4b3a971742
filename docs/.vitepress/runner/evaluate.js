import ts from "typescript";

const AsyncFunction = (async () => {}).constructor;

function compile(source) {
  const { outputText, diagnostics } = ts.transpileModule(source, {
    fileName: "main.ts",
    reportDiagnostics: true,
    compilerOptions: { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 },
  });
  const problem = diagnostics.find(({ file }) => file);
  if (!problem) return outputText;
  const { line } = problem.file.getLineAndCharacterOfPosition(problem.start);
  throw new SyntaxError(`Line ${line + 1}: ${ts.flattenDiagnosticMessageText(problem.messageText, "\n")}`);
}

/** Runs a TypeScript module that may import those of `modules`, and gives its exports. */
export async function evaluate(source, modules) {
  function require(name) {
    if (!Object.hasOwn(modules, name)) {
      throw new Error(`The playground cannot import "${name}". It has ${Object.keys(modules).join(", ")}.`);
    }
    return new Proxy(
      { __esModule: true, ...modules[name] },
      {
        get(exports, key) {
          if (key in exports || typeof key === "symbol" || key === "then") return exports[key];
          throw new Error(`"${name}" has no export named "${key}".`);
        },
      },
    );
  }

  const exports = {};
  await new AsyncFunction("require", "exports", compile(source))(require, exports);
  return exports;
}
