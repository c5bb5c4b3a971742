// What a new project costs to type-check and to test: node bench/project.mjs FOLDER
// FOLDER is a project from `gdview init`, with its packages installed. Each figure is a whole process, start to exit.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";

const ROUNDS = 9;
const project = path.resolve(process.argv[2] ?? ".");
const built = (name) => pathToFileURL(path.join(project, "node_modules/gdview/dist", name)).href;

function milliseconds(args) {
  const start = performance.now();
  execFileSync(process.execPath, args, { cwd: project, stdio: ["ignore", "inherit", "inherit"] });
  return performance.now() - start;
}

/** The two take turns, so that a busy machine slows both. */
function compare(label, subject, baseline) {
  const rounds = Array.from({ length: ROUNDS }, () => [milliseconds(subject), milliseconds(baseline)]);
  const median = (read) => rounds.map(read).sort((a, b) => a - b)[ROUNDS >> 1];
  const [ours, theirs] = [0, 1].map((side) => median((round) => round[side]).toFixed(0));
  console.log(`${label}: ${median(([a, b]) => a / b).toFixed(2)} (medians ${ours} ms and ${theirs} ms)`);
}

const { findEngine } = await import(built("engine-files/index.js"));
const { files } = await findEngine();
const scratch = mkdtempSync(path.join(tmpdir(), "gdview-bench-"));
const inScratch = (name) => path.join(scratch, name);
writeFileSync(inScratch("engine.wasm"), files["index.wasm"]);
writeFileSync(inScratch("engine.txt"), files["index.js"]);
writeFileSync(inScratch("main.ts"), "export {};\n");
writeFileSync(
  inScratch("tsconfig.json"),
  JSON.stringify({ extends: path.join(project, "tsconfig.json"), include: ["main.ts"] }),
);

const evaluate = (code) => ["--input-type=module", "--eval", code];
const kit = `import "gdview"; import { render } from "gdview/testing"; await render(null);`;
const bareEngine = `import { readFileSync } from "node:fs";
import { bootHeadless } from ${JSON.stringify(built("platforms/node/boot.js"))};
const [wasm, glue] = ${JSON.stringify(["engine.wasm", "engine.txt"].map(inScratch))}.map((file) => readFileSync(file));
(await bootHeadless({ wasm, glue: glue.toString() })).step();`;
const tsc = path.join(project, "node_modules/typescript/bin/tsc");

try {
  compare("Test kit's first render ÷ bare engine's first frame", evaluate(kit), evaluate(bareEngine));
  compare("Type check ÷ an empty project's", [tsc], [tsc, "-p", scratch]);
} finally {
  rmSync(scratch, { recursive: true });
}
