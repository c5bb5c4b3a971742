import { strFromU8 } from "fflate";
import type { AsePoint, AseRect } from "../model.js";

/** Reads little-endian values from one part of a file, and never past its end. */
export class ByteReader {
  private readonly view: DataView;
  private at = 0;

  /** `place` names the file and the part in errors. */
  constructor(
    private readonly data: Uint8Array,
    readonly place: string,
  ) {
    this.view = new DataView(data.buffer, data.byteOffset, data.length);
  }

  get remaining(): number {
    return this.data.length - this.at;
  }

  fail(problem: string): never {
    throw new Error(`${this.place}: ${problem}. The file is damaged; save it again from Aseprite.`);
  }

  /** Moves on, and returns the offset that it was at. */
  skip(count: number): number {
    if (count < 0) this.fail("its stated size is too small");
    if (count > this.remaining) this.fail(`it is cut short (${count} bytes are needed, ${this.remaining} are left)`);
    this.at += count;
    return this.at - count;
  }

  bytes(count: number): Uint8Array {
    return this.data.subarray(this.skip(count), this.at);
  }

  u8(): number {
    return this.view.getUint8(this.skip(1));
  }

  u16(): number {
    return this.view.getUint16(this.skip(2), true);
  }

  i16(): number {
    return this.view.getInt16(this.skip(2), true);
  }

  u32(): number {
    return this.view.getUint32(this.skip(4), true);
  }

  i32(): number {
    return this.view.getInt32(this.skip(4), true);
  }

  f32(): number {
    return this.view.getFloat32(this.skip(4), true);
  }

  f64(): number {
    return this.view.getFloat64(this.skip(8), true);
  }

  point(): AsePoint {
    return { x: this.i32(), y: this.i32() };
  }

  rect(): AseRect {
    return { ...this.point(), width: this.i32(), height: this.i32() };
  }

  hex(count: number): string {
    return Array.from(this.bytes(count), (byte) => byte.toString(16).padStart(2, "0")).join("");
  }

  string(): string {
    const bytes = this.bytes(this.u16());
    try {
      return strFromU8(bytes);
    } catch {
      return this.fail("a name or a text is not UTF-8");
    }
  }

  /** Reads `count` items. Each takes at least a byte, so a false count ends at the end of the data. */
  list<T>(count: number, readItem: () => T): T[] {
    const items: T[] = [];
    while (items.length < count) items.push(readItem());
    return items;
  }
}
