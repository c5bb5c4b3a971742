import type { EngineLink } from "./boot/link.js";

/** A function of the C interface. Pointers are numbers, and 64-bit integers are bigints. */
export type CFunction = (...args: (number | bigint)[]) => number;

const SCRATCH_BYTES = 1 << 20;

/** The engine's memory, its C interface, and a stack for the arguments of calls. */
export class EngineMemory {
  u8 = new Uint8Array();
  u32 = new Uint32Array();
  i32 = new Int32Array();
  f32 = new Float32Array();
  f64 = new Float64Array();
  i64 = new BigInt64Array();
  /** The first free byte of the stack. Calls re-enter, so each restores it when done. */
  top: number;
  readonly link: EngineLink;
  readonly limit: number;

  constructor(link: EngineLink) {
    this.link = link;
    this.top = link.malloc(SCRATCH_BYTES);
    this.limit = this.top + SCRATCH_BYTES;
  }

  /** Any engine call can grow the memory, which empties the views. Go through this after each one. */
  get fresh(): this {
    if (this.u8.length === 0) this.#refresh();
    return this;
  }

  #refresh(): void {
    const { buffer } = this.link.memory;
    this.u8 = new Uint8Array(buffer);
    this.u32 = new Uint32Array(buffer);
    this.i32 = new Int32Array(buffer);
    this.f32 = new Float32Array(buffer);
    this.f64 = new Float64Array(buffer);
    this.i64 = new BigInt64Array(buffer);
  }

  push(bytes: number): number {
    const at = this.top;
    const next = at + ((bytes + 7) & ~7);
    if (next > this.limit) throw new RangeError("Engine calls have too many arguments, or nest too deeply.");
    this.top = next;
    return at;
  }

  /** Zero is the empty value of every type that a call assigns its result to. */
  pushZeroed(bytes: number): number {
    const at = this.push(bytes);
    const { u32 } = this.fresh;
    for (let word = at >> 2, end = this.top >> 2; word < end; word++) u32[word] = 0;
    return at;
  }

  pushWords(...words: number[]): number {
    const at = this.push(words.length * 4);
    this.fresh.u32.set(words, at >> 2);
    return at;
  }

  /** Runs `use`, and then drops what it pushed. */
  framed<T>(use: () => T): T {
    const { top } = this;
    try {
      return use();
    } finally {
      this.top = top;
    }
  }

  allocate(bytes: number): number {
    const at = this.link.malloc(bytes);
    if (at === 0) throw new RangeError(`The engine has no memory left for ${bytes} bytes.`);
    return at;
  }

  word(at: number): number {
    return this.fresh.u32[at >> 2];
  }

  setWord(at: number, value: number): void {
    this.fresh.u32[at >> 2] = value;
  }

  functionAt(index: number): CFunction {
    return this.link.table.get(index) as CFunction;
  }

  /** A function of `gdextension_interface.h`, by its name. */
  lookUp(name: string): CFunction {
    const index = this.framed(() => {
      const at = this.pushZeroed(name.length + 1);
      for (let letter = 0; letter < name.length; letter++) this.u8[at + letter] = name.charCodeAt(letter);
      return this.link.getProcAddress(at);
    });
    if (index === 0) throw new Error(`This engine lacks the interface function ${name}. gdview needs Godot 4.6.`);
    return this.functionAt(index);
  }

  destructorOf(type: number): CFunction {
    return this.functionAt(this.lookUp("variant_get_ptr_destructor")(type));
  }

  /** One of a built-in type's constructors, by its index in the API description. */
  constructorOf(type: number, index: number): (at: number, ...args: number[]) => void {
    const construct = this.functionAt(this.lookUp("variant_get_ptr_constructor")(type, index));
    return (at, ...args) => {
      const { top } = this;
      construct(at, this.pushWords(...args));
      this.top = top;
    };
  }
}

/** How values of one type lie in the engine's memory. */
export interface Codec<T = unknown> {
  readonly size: number;
  /** Constructs a value in uninitialised memory. If it throws, nothing is left to destroy. */
  write(at: number, value: T, depth: number): void;
  /** Copies a value out, and leaves it in place. */
  read(at: number, depth: number): T;
  /** Absent for plain data. */
  readonly destroy?: (at: number) => void;
}
