import { scopeOf } from "../../dsl/internal.js";
import { onFree, addFrameHandler } from "../../godot/internal.js";
import { type CanvasItem, Color, Rect2, RenderingServer, RID, Transform2D } from "../../godot/index.js";
import { Scope, follow, state, untracked } from "../../reactive/index.js";
import { boundsOf } from "./format/matrix.js";
import { type Composition, Picture } from "./picture.js";
import { svgMaterial } from "./render/material.js";
import { Surface } from "./render/surface.js";
import { paletteOf } from "./render/vertices.js";

/** The box that a drawing is fitted in, and what of it lies at the node's origin. */
export interface Placement {
  readonly width: number;
  readonly height: number;
  readonly origin: "center" | "pageCorner" | "boxCorner";
}

/** Keeps a canvas item showing a picture. It works only while the node can be seen. */
export class Painter {
  readonly picture = new Picture();
  private readonly ticks = state(0);
  private surface: Surface | undefined;
  private transform = { scale: 0, x: 0, y: 0 };
  private following: Scope | undefined;
  private stopAnimating: (() => void) | undefined;

  /** `place` may read signals. */
  constructor(
    private readonly node: CanvasItem,
    private readonly place: () => Placement,
  ) {
    node.material = svgMaterial();
    node.connect("draw", () => this.draw());
    for (const signal of ["hidden", "tree_exiting"]) node.connect(signal, () => this.following?.end());
    onFree(node, () => {
      this.following?.end();
      this.surface?.release();
    });
  }

  /** The box around all that is painted now, in the node's own space. */
  paintedRect(): Rect2 {
    const placement = this.place();
    const composition = this.picture.compose(placement.width, placement.height);
    if (!composition) return Rect2();
    const { x, y, width, height } = boundsOf([composition.pose.points]);
    const [centerX, centerY] = centerOf(composition, placement);
    return Rect2(x + centerX, y + centerY, width, height);
  }

  private draw(): void {
    if (!this.following) untracked(() => this.start());
    if (!this.surface) return;
    const { scale, x, y } = this.transform;
    const transform = Transform2D([scale, 0], [0, scale], [x, y]);
    const texture = this.surface.ramps.texture?.getRid() ?? RID();
    RenderingServer.canvasItemAddMesh(this.node.getCanvasItem(), this.surface.rid, transform, Color.white, texture);
  }

  private start(): void {
    const owner = scopeOf(this.node);
    const scope = (this.following = new Scope(owner?.ended ? undefined : owner));
    scope.onEnd(() => {
      this.following = undefined;
      this.animate(false);
    });
    follow(scope, () => {
      void this.ticks.value;
      // After an error the last picture stays, and the next change of a signal or a file tries again.
      try {
        this.refresh();
      } catch (error) {
        this.animate(false);
        scope.report(error);
      }
    });
  }

  private refresh(): void {
    const placement = this.place();
    const composition = this.picture.compose(placement.width, placement.height);
    const before = this.surface;
    const [x, y] = composition ? centerOf(composition, placement) : [0, 0];
    const scale = composition?.pose.size ?? 0;
    this.surface = composition && this.surfaceFor(composition);
    if (before !== this.surface) before?.release();
    const { transform } = this;
    if (before !== this.surface || transform.scale !== scale || transform.x !== x || transform.y !== y) {
      this.transform = { scale, x, y };
      this.node.queueRedraw();
    }
    this.animate(composition?.pose.animated ?? false);
  }

  private surfaceFor({ figure, pose }: Composition): Surface {
    const { mesh } = pose;
    const palette = paletteOf(mesh, pose.colors, this.picture.currentColor);
    const current = this.surface?.mesh === mesh ? this.surface : undefined;
    const atRest = !pose.moved && !pose.animated;
    if (atRest && !current) return Surface.share(mesh, figure.ramps, palette);
    if (atRest && current?.shows(palette) && current.isShared) return current;
    // A sprite that has changed once is likely to change again, so it keeps a surface of its own.
    const own = current && !current.isShared ? current : Surface.own(mesh, figure.ramps, palette);
    own.update(palette, pose.moved ? pose.points : undefined, pose.size);
    return own;
  }

  private animate(animated: boolean): void {
    if (animated) return void (this.stopAnimating ??= addFrameHandler(this.node, "process", this.tick));
    this.stopAnimating?.();
    this.stopAnimating = undefined;
  }

  private readonly tick = (delta: number): void => {
    this.picture.clock.time += delta;
    this.ticks.value++;
  };
}

function centerOf(page: Composition, placement: Placement): [number, number] {
  if (placement.origin === "center") return [0, 0];
  const { width, height } = placement.origin === "pageCorner" ? page : placement;
  return [width / 2, height / 2];
}
