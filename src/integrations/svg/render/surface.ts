import { AABB, type RID, RenderingServer } from "../../../godot/index.js";
import type { Mesh } from "../format/mesh.js";
import type { Ramps } from "./ramps.js";
import {
  type Palette,
  attributeBuffer,
  samePalette,
  vertexCount,
  writeAttributes,
  writePositions,
} from "./vertices.js";

// RenderingServer.ArrayFormat: 2D positions, colours, UV, two customs of four floats and indices, in layout 2.
const FORMAT = 1 + 8 + 16 + 64 + 128 + 4096 + (7 << 13) + (7 << 16) + 2 ** 25 + 2 ** 35;
const DYNAMIC = 2 ** 26;
const TRIANGLES = 3;
/** How far from the centre, in sizes of the drawing, a vertex may be and still count when the sprite is culled. */
const REACH = { still: 0.5, moving: 64 };

const bytesOf = ({ buffer }: { buffer: ArrayBufferLike }): Uint8Array => new Uint8Array(buffer);

const shared = /* @__PURE__ */ new WeakMap<Mesh, Map<string, Surface>>();

/** A mesh in the engine, in the drawing's own units. It is freed when its last user releases it. */
export class Surface {
  readonly rid: RID;
  private users = 1;
  private moved = false;
  private readonly positions: Float32Array;
  private readonly positionBytes: Uint8Array;
  private readonly attributes: Uint8Array;

  private constructor(
    readonly mesh: Mesh,
    readonly ramps: Ramps,
    private palette: Palette,
    private readonly sharedAs?: string,
  ) {
    const count = vertexCount(mesh);
    this.positions = new Float32Array(count * 2);
    this.positionBytes = bytesOf(this.positions);
    this.attributes = attributeBuffer(mesh);
    writePositions(this.positions, mesh, mesh.points, 1);
    writeAttributes(this.attributes, mesh, ramps, palette);
    const reach = this.isShared
      ? mesh.points.reduce((most, at) => Math.max(most, Math.abs(at)), REACH.still)
      : REACH.moving;
    this.rid = RenderingServer.meshCreate();
    RenderingServer.meshAddSurface(this.rid, {
      primitive: TRIANGLES,
      format: FORMAT + (this.isShared ? 0 : DYNAMIC),
      vertex_count: count,
      vertex_data: this.positionBytes,
      attribute_data: this.attributes,
      index_count: mesh.indices.length,
      index_data: bytesOf(count <= 2 ** 16 ? new Uint16Array(mesh.indices) : mesh.indices),
      aabb: AABB([-reach, -reach, 0], [reach * 2, reach * 2, 0]),
    });
  }

  /** One that never changes, and that serves every sprite of the same colours. */
  static share(mesh: Mesh, ramps: Ramps, palette: Palette): Surface {
    const surfaces = shared.get(mesh) ?? new Map<string, Surface>();
    shared.set(mesh, surfaces);
    const key = `${palette.colors} ${palette.replaced}`;
    let surface = surfaces.get(key);
    if (surface) surface.users++;
    else surfaces.set(key, (surface = new Surface(mesh, ramps, palette, key)));
    return surface;
  }

  /** One for a single sprite to change. */
  static own(mesh: Mesh, ramps: Ramps, palette: Palette): Surface {
    return new Surface(mesh, ramps, palette);
  }

  get isShared(): boolean {
    return this.sharedAs !== undefined;
  }

  shows(palette: Palette): boolean {
    return samePalette(this.palette, palette);
  }

  /** Makes at most two engine calls. `points` are in pixels of a sprite of `size`, or missing when at rest. */
  update(palette: Palette, points: Float32Array | undefined, size: number): void {
    if (points || this.moved) {
      writePositions(this.positions, this.mesh, points ?? this.mesh.points, points ? 1 / size : 1);
      RenderingServer.meshSurfaceUpdateVertexRegion(this.rid, 0, 0, this.positionBytes);
    }
    this.moved = points !== undefined;
    if (this.shows(palette)) return;
    writeAttributes(this.attributes, this.mesh, this.ramps, (this.palette = palette));
    RenderingServer.meshSurfaceUpdateAttributeRegion(this.rid, 0, 0, this.attributes);
  }

  release(): void {
    if (--this.users > 0) return;
    if (this.sharedAs !== undefined) shared.get(this.mesh)?.delete(this.sharedAs);
    RenderingServer.freeRid(this.rid);
  }
}
