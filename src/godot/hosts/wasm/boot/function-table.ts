const HEADER_SIZE = 8;
const TABLE_SECTION = 4;
const SPARE_SLOTS = 4096;
const VALUE_TYPES: Record<string, number> = { i: 0x7f, j: 0x7e };

/**
 * The engine declares its function table full. This raises the maximum in place, so that callbacks can be added.
 * `bytes` may be just the start of the module: the result is false while they end before the table.
 */
export function allowTableGrowth(bytes: Uint8Array): boolean {
  let at = HEADER_SIZE;
  const readNumber = (): number => {
    for (let value = 0, scale = 1; ; scale *= 128) {
      const byte = bytes[at++] ?? 0;
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  };
  if (bytes.length >= HEADER_SIZE && String.fromCharCode(...bytes.subarray(0, 4)) !== "\0asm") {
    throw new Error("The engine file is not WebAssembly. Was it served or copied whole?");
  }
  while (at < bytes.length) {
    const section = bytes[at++];
    const size = readNumber();
    if (section > TABLE_SECTION) throw new Error("The engine has no function table. Use a build without extensions.");
    if (at + size > bytes.length) return false;
    if (section !== TABLE_SECTION) {
      at += size;
      continue;
    }
    const [, , hasMaximum, minimum] = [readNumber(), readNumber(), readNumber(), readNumber()];
    if (!hasMaximum) return true;
    const start = at;
    readNumber();
    let maximum = Math.min(minimum + SPARE_SLOTS, 128 ** (at - start) - 1);
    for (let index = start; index < at; index++, maximum >>>= 7) {
      bytes[index] = (maximum & 127) | (index < at - 1 ? 128 : 0);
    }
    return true;
  }
  return false;
}

function typeList(signature: string): number[] {
  const codes = [...signature].map((letter) => VALUE_TYPES[letter]);
  if (codes.some((code) => !code)) throw new Error(`The signature "${signature}" may hold only "i" and "j".`);
  return [codes.length, ...codes];
}

/** A table holds only wasm functions, so `fn` passes through a module that exports its one import. */
export function addToTable(
  table: WebAssembly.Table,
  fn: (...args: never[]) => unknown,
  params: string,
  result = "",
): number {
  const section = (id: number, ...body: number[]): number[] => [id, body.length, ...body];
  const name = [1, "f".charCodeAt(0)];
  const bytes = Uint8Array.of(
    ...[0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    ...section(1, 1, 0x60, ...typeList(params), ...typeList(result)), // one function type
    ...section(2, 1, ...name, ...name, 0, 0), // import f.f
    ...section(7, 1, ...name, 0, 0), // export it as f
  );
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { f: { f: fn } });
  const index = table.grow(1);
  table.set(index, exports.f);
  return index;
}
