/** The parts of Godot's JavaScript glue (its `index.js`) that are used here. */
export interface GlueModule {
  _malloc(size: number): number;
  _free(pointer: number): void;
  /** Mounts each folder on IndexedDB. Resolves to an error where the browser allows no storage. */
  initFS(persistentFolders: string[]): Promise<unknown>;
  initConfig(config: Record<string, unknown>): void;
  copyToFS(path: string, bytes: Uint8Array): void;
  callMain(args: string[]): void;
}

export interface GlueOptions {
  print(line: string): void;
  printErr(line: string): void;
  locateFile?(name: string): string;
  instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): void;
}

/** The global `Godot` that the glue defines. */
export type Glue = (options: GlueOptions) => Promise<GlueModule>;
