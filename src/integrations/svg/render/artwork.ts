import { resolvePath } from "../../../common/paths.js";
import { warn } from "../../../common/report.js";
import { onAssetsChanged, readBytes } from "../../../godot/assets/index.js";
import { type Signal, state } from "../../../reactive/index.js";
import type { Drawing } from "../format/drawing.js";
import type { Outline } from "../format/layers.js";
import { type Detail, type Mesh, type PaintedTriangles, buildMesh, triangulateDrawing } from "../format/mesh.js";
import { parseSvg } from "../format/parse.js";
import { Ramps } from "./ramps.js";

/** A drawing's triangles, as the file has them or with one added outline. */
export class Figure {
  readonly ramps: Ramps;
  readonly layers: readonly PaintedTriangles[];
  private readonly meshes: Partial<Record<Detail, Mesh>> = {};

  constructor(drawing: Drawing, outline?: Outline) {
    this.layers = triangulateDrawing(drawing, outline);
    this.ramps = new Ramps(this.layers, drawing.source);
  }

  mesh(detail: Detail): Mesh {
    return (this.meshes[detail] ??= buildMesh(this.layers, detail));
  }
}

const OUTLINES_KEPT = 32;
/** Widths within about 1% share their triangles, so that a sprite that grows does not need new ones in each frame. */
const WIDTH_STEPS = 48;

/** A file, parsed and triangulated once for all the sprites that show it. */
export class Artwork {
  readonly hasStrokes: boolean;
  readonly hasUnstroked: boolean;
  private readonly own: Figure;
  private readonly outlined = new Map<string, Figure>();

  constructor(readonly drawing: Drawing) {
    this.own = new Figure(drawing);
    const stroked = new Set(this.own.layers.filter((layer) => layer.part === "stroke").map((layer) => layer.element));
    this.hasStrokes = stroked.size > 0;
    this.hasUnstroked = this.own.layers.some((layer) => !stroked.has(layer.element));
  }

  figure(outline: Outline | undefined): Figure {
    if (!outline) return this.own;
    const width = Math.exp(Math.round(Math.log(outline.width) * WIDTH_STEPS) / WIDTH_STEPS);
    const key = `${width} ${outline.keepOwn}`;
    const figure = this.outlined.get(key) ?? new Figure(this.drawing, { ...outline, width });
    this.outlined.delete(key);
    this.outlined.set(key, figure);
    if (this.outlined.size > OUTLINES_KEPT) this.outlined.delete([...this.outlined.keys()][0]);
    return figure;
  }
}

const artworks = /* @__PURE__ */ new Map<string, Artwork>();
let revision: Signal<number> | undefined;

function watchFiles(): Signal<number> {
  const changes = state(0);
  onAssetsChanged((paths) => {
    for (const path of paths) artworks.delete(resolvePath(path));
    changes.value = changes.peek() + 1;
  });
  return changes;
}

/** Whatever calls this in an effect runs again when files change. `path` is a full one. */
export function loadArtwork(path: string): Artwork {
  void (revision ??= watchFiles()).value;
  let artwork = artworks.get(path);
  if (artwork) return artwork;
  artworks.set(path, (artwork = new Artwork(parseSvg(readBytes(path), path))));
  const { unsupported } = artwork.drawing;
  if (unsupported.length > 0) warn(`${path}: cannot draw ${unsupported.slice(0, 20).join(", ")}. The rest is drawn.`);
  return artwork;
}
