// One compiler run checks the type tests, the examples, the benchmarks and every code block of the manual.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

const filesIn = (folder, pattern) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => pattern.test(name) && !name.includes("node_modules"))
    .map((name) => path.resolve(folder, name));

/** Each block is a module beside its page, padded so that errors give the page's line numbers. */
function codeBlocks(page) {
  const text = readFileSync(page, "utf8");
  return [...text.matchAll(/^ *```ts\n(.*?)^ *```/gms)].map(({ 1: code, index }) => {
    const line = text.slice(0, index).split("\n").length;
    return [`${page}.${line}.ts`, `${"\n".repeat(line)}${code}export {};`];
  });
}

const blocks = new Map([path.resolve("README.md"), ...filesIn("docs", /\.md$/)].flatMap(codeBlocks));
const groups = {
  "type tests": filesIn("test/types", /\.types\.ts$/),
  examples: filesIn("examples", /(?<!gdview-assets\.d)\.ts$/),
  benchmarks: filesIn("bench", /\.ts$/),
  "manual's code blocks": [...blocks.keys()],
  "generated declarations": filesIn("src", /generated.*\.d\.ts$/),
};

const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
const options = { ...ts.parseJsonConfigFileContent(config, ts.sys, process.cwd()).options, skipLibCheck: false };
const host = ts.createCompilerHost(options);
host.readFile = (file) => blocks.get(path.resolve(file)) ?? ts.sys.readFile(file);
const program = ts.createProgram(Object.values(groups).flat(), options, host);

test.each(Object.entries(groups))("the %s compile", (_, files) => {
  expect(files.length).toBeGreaterThan(0);
  const problems = files.flatMap((file) => {
    const source = program.getSourceFile(file);
    return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
  });
  expect(problems.map((problem) => ts.formatDiagnostic(problem, host).slice(0, 400))).toEqual([]);
});

test("no generated declaration holds an any", () => {
  for (const file of groups["generated declarations"]) expect(readFileSync(file, "utf8")).not.toMatch(/[:<|,] any\b/);
});
