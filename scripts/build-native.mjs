// Builds the GDExtension's libraries into native/lib: node scripts/build-native.mjs [TARGET... | --all]
// With no target it builds this machine's. The compiled QuickJS is cached, since it takes most of the time.
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

const native = fileURLToPath(new URL("../native", import.meta.url));
const targets = JSON.parse(readFileSync(path.join(native, "targets.json"), "utf8"));
const cache = path.join(process.env.XDG_CACHE_HOME ?? path.join(homedir(), ".cache"), "gdview-native-build");
const quickjs = process.env.GDVIEW_QUICKJS ?? "/usr/src/quickjs-ng";
const thisMachine = `${process.platform}-${process.arch}`;

const QUICKJS_FILES = ["quickjs.c", "dtoa.c", "libregexp.c", "libunicode.c"];
const FLAGS = "-O2 -g0 -std=gnu11 -fPIC -fvisibility=hidden -funsigned-char -DNDEBUG -D_GNU_SOURCE".split(" ");
const WARNINGS = ["-Wall", "-Wextra", "-Wno-unused-parameter", "-Wno-cast-function-type"];

function fail(message) {
  console.error(`${message}\nSee "Building the libraries" in docs/native.md.`);
  process.exit(1);
}

const runs = (program, ...args) => spawnSync(program, args, { stdio: "ignore" }).status === 0;
const run = ([program, ...first], args, cwd) => execFileSync(program, [...first, ...args], { cwd, stdio: [0, 2, 2] });

/** Zig is preferred even for this machine, since its library also loads on older systems. */
function compilerFor(name) {
  const zig = process.env.GDVIEW_ZIG ?? "zig";
  if (runs(zig, "version")) return [zig, "cc", "-target", targets[name].triple];
  if (name === thisMachine && process.platform !== "win32" && runs("cc", "--version")) return ["cc"];
  return fail(`Building for ${name} needs Zig, as a C compiler. Put zig on the PATH, or name it in GDVIEW_ZIG.`);
}

function interfaceFolder() {
  const godot = process.env.GDVIEW_GODOT ?? "godot";
  const version = spawnSync(godot, ["--version"], { encoding: "utf8" }).stdout?.trim();
  if (!version) fail("Godot 4.6 is needed, for its C header. Put godot on the PATH, or name it in GDVIEW_GODOT.");
  const folder = path.join(cache, `godot-${version}`);
  mkdirSync(folder, { recursive: true });
  if (!existsSync(path.join(folder, "gdextension_interface.h")))
    run([godot], ["--headless", "--quiet", "--dump-gdextension-interface"], folder);
  return folder;
}

/** A Map picks its bucket by the low bits of a hash, which are zero for addresses and whole numbers. This stirs them. */
const withStirredHashes = (text) =>
  text.replace("return h ^ ctx->hash_seed ^ hash32(tag);", "h *= 0x9e3779b1; h ^= h >> 16; $&");

function quickjsObject(compiler, file) {
  const text = withStirredHashes(readFileSync(path.join(quickjs, file), "utf8"));
  const key = createHash("sha256").update(String([compiler.slice(1), FLAGS, process.arch]));
  const object = path.join(cache, `${key.update(text).digest("hex").slice(0, 20)}.o`);
  if (!existsSync(object)) {
    const draft = `${object}.${process.pid}.o`;
    const source = draft.replace(/o$/, "c");
    writeFileSync(source, text);
    run(compiler, [...FLAGS, "-w", "-I", quickjs, "-c", source, "-o", draft]);
    rmSync(source);
    renameSync(draft, object);
  }
  return object;
}

function build(name, headers) {
  const compiler = compilerFor(name);
  const objects = QUICKJS_FILES.map((file) => quickjsObject(compiler, file));
  const sources = readdirSync(path.join(native, "src")).filter((file) => file.endsWith(".c"));
  const { file } = targets[name];
  // Linkers leave other files beside the library.
  const linked = path.join(cache, file);
  const libraries = name.startsWith("linux") ? ["-lm", "-ldl", "-lpthread"] : [];
  const strip = process.env.GDVIEW_SYMBOLS ? [] : ["-s"];
  const options = [...FLAGS, ...WARNINGS, ...strip, "-isystem", quickjs, "-isystem", headers, "-shared", "-o", linked];
  run(compiler, [...options, ...sources, ...objects, ...libraries], path.join(native, "src"));
  mkdirSync(path.join(native, "lib"), { recursive: true });
  copyFileSync(linked, path.join(native, "lib", file));
  console.error(`Built native/lib/${file}`);
}

const asked = process.argv.slice(2);
const names = asked.includes("--all") ? Object.keys(targets) : asked.length > 0 ? asked : [thisMachine];
const unknown = names.find((name) => !Object.hasOwn(targets, name));
if (unknown) fail(`There is no target "${unknown}". There are: ${Object.keys(targets).join(", ")}.`);
if (!existsSync(path.join(quickjs, "quickjs.c")))
  fail(`QuickJS-NG's source is not in ${quickjs}. Install Debian's qjs-src, or name its folder in GDVIEW_QUICKJS.`);
const headers = interfaceFolder();
for (const name of names) build(name, headers);
// The source starts with its licence, which has to travel with the libraries.
const notice = /\/\*([^]*?)\*\//.exec(readFileSync(path.join(quickjs, "quickjs.c"), "utf8"))[1];
writeFileSync(path.join(native, "lib/LICENSE-quickjs.txt"), notice.replace(/^ \* ?/gm, "").trimStart());
