import { reportEngineError } from "../../../assets/engine-errors.js";
import { addToTable } from "./function-table.js";
import type { Glue } from "./glue.js";
import type { EngineLink } from "./link.js";
import { createOutput } from "./output.js";
import { bootFiles, type OwnProject, type ProjectSettingValues } from "./project.js";
import { createResourceFolder, type ResourceFolder } from "./resource-folder.js";

const SCENE_LEVEL = 2;
/** Assets with these names would replace the game's settings, so they appear only once the engine has started. */
const SETTINGS_FILES = ["project.godot", "project.binary", "override.cfg"];

export interface StartOptions {
  glue: Glue;
  /** Compiled after `allowTableGrowth`. */
  module: WebAssembly.Module;
  settings: ProjectSettingValues;
  /** The engine's command line. */
  args: string[];
  /** The glue's own configuration: the canvas and its handling. */
  config: Record<string, unknown>;
  /** What `res://` holds from the start. */
  files?: Iterable<readonly [string, Uint8Array]>;
  /** A Godot project to start, in the place of an empty scene tree. */
  project?: OwnProject;
  persistentFolders?: string[];
  /** Whether to drop what the engine prints just now. */
  isMuted?(): boolean;
  locateFile?(name: string): string;
}

export interface StartedEngine {
  link: EngineLink;
  resources: ResourceFolder;
}

function exportOf<T>(instance: WebAssembly.Instance, type: new (...args: never[]) => T): T {
  const found = Object.values(instance.exports).find((item) => item instanceof type);
  if (!found) throw new Error(`The engine exports no ${type.name}. Use a web template without threads or extensions.`);
  return found as T;
}

/** Starts the engine on a project or an empty scene tree, with JavaScript loaded as its extension. */
export async function startEngine(options: StartOptions): Promise<StartedEngine> {
  let bootErrors: Error[] | undefined = [];
  const output = createOutput((error) => (bootErrors ? bootErrors.push(error) : reportEngineError(error)));
  let imports!: WebAssembly.Imports;
  let instance!: WebAssembly.Instance;

  let fail: (reason: unknown) => void;
  const failure = new Promise<never>((_, reject) => (fail = reject));
  const glue = await Promise.race([
    failure,
    options.glue({
      print: (line) => options.isMuted?.() || output.print(line),
      printErr: (line) => options.isMuted?.() || output.printErr(line),
      locateFile: options.locateFile,
      instantiateWasm(given, done) {
        imports = given;
        WebAssembly.instantiate(options.module, given)
          .then((made) => done((instance = made)))
          .catch((reason) => fail(reason));
      },
    }),
  ]);

  const memory = exportOf(instance, WebAssembly.Memory);
  const table = exportOf(instance, WebAssembly.Table);
  const addFunction: EngineLink["addFunction"] = (fn, params, result) => addToTable(table, fn, params, result);
  // The glue's wrappers check their arguments on every call, so the bare exports are quicker.
  const { malloc = glue._malloc, free = glue._free } = instance.exports as Partial<EngineLink>;

  let link: EngineLink | undefined;
  let onLinked = (): void => {};
  const onLevel = addFunction((_: number, level: number) => level === SCENE_LEVEL && onLinked(), "ii");
  const ignore = addFunction(() => {}, "ii");
  const initialize = (lookup: number, library: number, initialization: number): number => {
    link = { memory, table, malloc, free, addFunction, getProcAddress: table.get(lookup), library };
    new Uint32Array(memory.buffer, initialization, 4).set([SCENE_LEVEL, 0, onLevel, ignore]);
    return 1;
  };
  // The engine takes the address of a function pointer.
  const entry = malloc(4);
  new Uint32Array(memory.buffer, entry, 1)[0] = addFunction(initialize, "iii", "i");

  await glue.initFS(options.persistentFolders ?? []);
  glue.initConfig(options.config);
  const { project } = options;
  const ownFiles = bootFiles(options.settings, entry, project);
  const resources = createResourceFolder(glue, imports, memory, ownFiles);
  const files = [...(options.files ?? [])];
  for (const [name, bytes] of files) if (!SETTINGS_FILES.includes(name)) resources.write(name, bytes);

  function showRealFiles(): void {
    for (const name of Object.keys(ownFiles)) if (!project || SETTINGS_FILES.includes(name)) resources.remove(name);
    for (const [name, bytes] of files) if (SETTINGS_FILES.includes(name)) resources.write(name, bytes);
  }
  function reportBootErrors(): void {
    const errors = bootErrors;
    bootErrors = undefined;
    errors?.forEach(reportEngineError);
  }

  let thrown: { reason: unknown } | undefined;
  onLinked = (): void => {
    if (!project || !link) return;
    showRealFiles();
    reportBootErrors();
    try {
      project.onLink(link);
    } catch (reason) {
      // It must not unwind through the engine.
      thrown = { reason };
    }
  };
  glue.callMain([...options.args, "--no-header"]);
  free(entry);
  if (thrown) throw thrown.reason;
  if (!link) throw new Error(["The engine did not start.", ...bootErrors.map((error) => error.message)].join("\n"));
  if (!project) showRealFiles();
  reportBootErrors();
  return { link, resources };
}
