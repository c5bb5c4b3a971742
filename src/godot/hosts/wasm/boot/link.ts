/** All that the wasm host needs of a booted engine to act as a GDExtension. */
export interface EngineLink {
  memory: WebAssembly.Memory;
  table: WebAssembly.Table;
  malloc(size: number): number;
  free(pointer: number): void;
  /** Makes a function callable from the engine and returns its table index. In a signature, "i" is i32 and "j" is i64. */
  addFunction(fn: (...args: never[]) => unknown, params: string, result?: string): number;
  /** The table index of the interface function with the given C string as its name, or 0. */
  getProcAddress(namePointer: number): number;
  /** The token that identifies this extension to the engine. */
  library: number;
}
