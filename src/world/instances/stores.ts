import { describe } from "../../common/describe.js";
import { Color, type ColorLike } from "../../godot/index.js";

/** What the instances of two and of three dimensions share. An instance keeps what it was last given. */
export interface Instances {
  /** How many are drawn. An index goes from 0 to one less than this. */
  readonly count: number;
  /** Tints an instance. The default is white. */
  setColor(index: number, color: ColorLike): void;
  setColor(index: number, red: number, green: number, blue: number, alpha?: number): void;
}

/** The instances of `Instances2D`, in its node's own coordinates. */
export interface Instances2DBuffer extends Instances {
  setPosition(index: number, x: number, y: number): void;
  setRotation(index: number, radians: number): void;
  /** With one number, both axes scale alike. */
  setScale(index: number, x: number, y?: number): void;
}

/** The instances of `Instances3D`, in its node's own coordinates. */
export interface Instances3DBuffer extends Instances {
  setPosition(index: number, x: number, y: number, z: number): void;
  /** Euler angles in radians, as a `Node3D`'s `rotation` has them. */
  setRotation(index: number, x: number, y: number, z: number): void;
  /** With one number, all axes scale alike. */
  setScale(index: number, x: number, y?: number, z?: number): void;
}

function refusal(member: string, index: unknown, count: number, ...numbers: unknown[]): Error {
  if (!Number.isInteger(index) || !((index as number) >= 0 && (index as number) < count))
    return new RangeError(`${member}: there is no instance ${describe(index)} among ${count}.`);
  return new TypeError(`${member}: expected finite numbers, got ${describe(numbers)}.`);
}

const { isFinite } = Number;

/** `items` with room for `count` of them, the new ones copies of `blank`. */
function grown(items: Float32Array, blank: readonly number[], count: number): Float32Array {
  const larger = new Float32Array(count * blank.length);
  larger.set(items);
  for (let at = items.length; at < larger.length; at += blank.length) larger.set(blank, at);
  return larger;
}

/** Holds instances as a `MultiMesh` takes them: the rows of each transform, and then its colour. */
export abstract class InstanceStore implements Instances {
  count = 0;
  data: Float32Array = new Float32Array(0);
  /** Each instance's rotation and scale, which its transform no longer tells apart. */
  protected poses: Float32Array = new Float32Array(0);
  readonly #stride: number;

  constructor(
    private readonly blank: readonly number[],
    private readonly blankPose: readonly number[],
  ) {
    this.#stride = blank.length;
  }

  get capacity(): number {
    return this.data.length / this.#stride;
  }

  resize(count: number): void {
    this.count = count;
    if (count <= this.capacity) return;
    const capacity = Math.max(count, Math.ceil(this.capacity * 1.5));
    this.data = grown(this.data, this.blank, capacity);
    this.poses = grown(this.poses, this.blankPose, capacity);
  }

  protected has(index: number): boolean {
    return index >>> 0 === index && index < this.count;
  }

  setColor(index: number, red: number | ColorLike, green = NaN, blue = NaN, alpha = 1): void {
    if (typeof red !== "number") {
      const { r, g, b, a } = Color.from(red);
      return this.setColor(index, r, g, b, a);
    }
    if (!(this.has(index) && isFinite(red + green + blue + alpha)))
      throw refusal("setColor", index, this.count, red, green, blue, alpha);
    const { data } = this;
    const at = (index + 1) * this.#stride - 4;
    data[at] = red;
    data[at + 1] = green;
    data[at + 2] = blue;
    data[at + 3] = alpha;
  }
}

export class Store2D extends InstanceStore implements Instances2DBuffer {
  constructor() {
    super([1, 0, 0, 0, 0, 1, 0, 0, 1, 1, 1, 1], [1, 0, 1, 1]);
  }

  setPosition(index: number, x: number, y: number): void {
    if (!(this.has(index) && isFinite(x + y))) throw refusal("setPosition", index, this.count, x, y);
    this.data[index * 12 + 3] = x;
    this.data[index * 12 + 7] = y;
  }

  setRotation(index: number, radians: number): void {
    if (!(this.has(index) && isFinite(radians))) throw refusal("setRotation", index, this.count, radians);
    this.poses[index * 4] = Math.cos(radians);
    this.poses[index * 4 + 1] = Math.sin(radians);
    this.#compose(index);
  }

  setScale(index: number, x: number, y = x): void {
    if (!(this.has(index) && isFinite(x + y))) throw refusal("setScale", index, this.count, x, y);
    this.poses[index * 4 + 2] = x;
    this.poses[index * 4 + 3] = y;
    this.#compose(index);
  }

  #compose(index: number): void {
    const { data, poses } = this;
    const cos = poses[index * 4];
    const sin = poses[index * 4 + 1];
    data[index * 12] = cos * poses[index * 4 + 2];
    data[index * 12 + 1] = -sin * poses[index * 4 + 3];
    data[index * 12 + 4] = sin * poses[index * 4 + 2];
    data[index * 12 + 5] = cos * poses[index * 4 + 3];
  }
}

/** A pose is the rows of the rotation's matrix, and then the scale. */
export class Store3D extends InstanceStore implements Instances3DBuffer {
  constructor() {
    super([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 1, 1, 1, 1], [1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 1]);
  }

  setPosition(index: number, x: number, y: number, z: number): void {
    if (!(this.has(index) && isFinite(x + y + z))) throw refusal("setPosition", index, this.count, x, y, z);
    this.data[index * 16 + 3] = x;
    this.data[index * 16 + 7] = y;
    this.data[index * 16 + 11] = z;
  }

  setRotation(index: number, x: number, y: number, z: number): void {
    if (!(this.has(index) && isFinite(x + y + z))) throw refusal("setRotation", index, this.count, x, y, z);
    const { poses } = this;
    const at = index * 12;
    const [sx, cx, sy, cy, sz, cz] = [Math.sin(x), Math.cos(x), Math.sin(y), Math.cos(y), Math.sin(z), Math.cos(z)];
    // The engine's order is Y, X, Z.
    poses[at] = cy * cz + sy * sx * sz;
    poses[at + 1] = sy * sx * cz - cy * sz;
    poses[at + 2] = sy * cx;
    poses[at + 3] = cx * sz;
    poses[at + 4] = cx * cz;
    poses[at + 5] = -sx;
    poses[at + 6] = cy * sx * sz - sy * cz;
    poses[at + 7] = sy * sz + cy * sx * cz;
    poses[at + 8] = cy * cx;
    this.#compose(index);
  }

  setScale(index: number, x: number, y = x, z = x): void {
    if (!(this.has(index) && isFinite(x + y + z))) throw refusal("setScale", index, this.count, x, y, z);
    this.poses[index * 12 + 9] = x;
    this.poses[index * 12 + 10] = y;
    this.poses[index * 12 + 11] = z;
    this.#compose(index);
  }

  #compose(index: number): void {
    const { data, poses } = this;
    const pose = index * 12;
    for (let row = 0; row < 3; row++)
      for (let column = 0; column < 3; column++)
        data[index * 16 + row * 4 + column] = poses[pose + row * 3 + column] * poses[pose + 9 + column];
  }
}
