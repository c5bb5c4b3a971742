// Where nodes are in the game's window, in its pixels.
import * as G from "../../godot/index.js";

function around(points: readonly G.Vector2[]): G.Rect2 | undefined {
  return points.length > 0
    ? points.reduce((box, point) => box.expand(point), G.Rect2(points[0], G.Vector2(0, 0)))
    : undefined;
}

function cornersOf({ position, end }: G.Rect2): G.Vector2[] {
  return [position, G.Vector2(end.x, position.y), end, G.Vector2(position.x, end.y)];
}

function aroundFlat(flat: ArrayLike<number>): G.Rect2 | undefined {
  return around(Array.from({ length: flat.length / 2 }, (_, at) => G.Vector2(flat[2 * at], flat[2 * at + 1])));
}

function frameRect(sprite: G.AnimatedSprite2D): G.Rect2 | undefined {
  const { spriteFrames, animation, frame, offset } = sprite;
  const size = spriteFrames?.hasAnimation(animation) ? spriteFrames.getFrameTexture(animation, frame)?.getSize() : null;
  return size ? G.Rect2(sprite.centered ? offset.sub(size.div(2)) : offset, size) : undefined;
}

function tilesRect(layer: G.TileMapLayer): G.Rect2 | undefined {
  const [cell, { position, size }] = [layer.tileSet?.tileSize, layer.getUsedRect()];
  return cell && G.Rect2(position.x * cell.x, position.y * cell.y, size.x * cell.x, size.y * cell.y);
}

/** The rectangle that a node paints, in its own coordinates. */
function paintedRect(node: G.CanvasItem): G.Rect2 | undefined {
  if (node instanceof G.Control) return G.Rect2(G.Vector2(0, 0), node.size);
  if ("getPaintedRect" in node && typeof node.getPaintedRect === "function") return node.getPaintedRect();
  if (node instanceof G.Sprite2D) return node.texture ? node.getRect() : undefined;
  if (node instanceof G.AnimatedSprite2D) return frameRect(node);
  if (node instanceof G.TileMapLayer) return tilesRect(node);
  if (node instanceof G.Polygon2D) return aroundFlat(node.polygon);
  if (node instanceof G.Line2D) return aroundFlat(node.points)?.grow(node.width / 2);
  return undefined;
}

function cornersInViewport(node: G.Node): G.Vector2[] {
  if (node instanceof G.CanvasItem) {
    const rect = node instanceof G.CollisionShape2D ? node.shape?.getRect() : paintedRect(node);
    const transform = rect && node.getGlobalTransformWithCanvas();
    return rect && transform ? cornersOf(rect).map((corner) => transform.mul(corner)) : [];
  }
  const camera = node instanceof G.GeometryInstance3D ? node.getViewport()?.getCamera3d() : null;
  if (!camera || !(node instanceof G.GeometryInstance3D)) return [];
  const [box, transform] = [node.getAabb(), node.globalTransform];
  const corners = Array.from({ length: 8 }, (_, at) => transform.mul(box.getEndpoint(at)));
  return corners.filter((corner) => !camera.isPositionBehind(corner)).map((corner) => camera.unprojectPosition(corner));
}

function ownBounds(node: G.Node): G.Rect2 | undefined {
  const viewport = node.getViewport();
  const isOffScreen = viewport instanceof G.SubViewport && !(viewport.getParent() instanceof G.SubViewportContainer);
  const corners = viewport && !isOffScreen ? cornersInViewport(node) : [];
  const transform = corners.length > 0 ? viewport?.getScreenTransform() : undefined;
  return transform && around(corners.map((corner) => transform.mul(corner)));
}

/** A node that paints nothing, such as a body, is as large as its children. */
export function boundsOf(node: G.Node): G.Rect2 | undefined {
  const own = ownBounds(node);
  return (
    own ??
    around(
      node
        .getChildren()
        .slice(0, 200)
        .flatMap((child) => ownBounds(child) ?? [])
        .flatMap(cornersOf),
    )
  );
}

function isShown(node: G.Node): boolean {
  return !("visible" in node) || node.visible === true;
}

/** The smallest visible node at a point, since the topmost is often a container that covers everything. */
export function nodeAt(root: G.Node, point: G.Vector2): G.Node | undefined {
  let best: { node: G.Node; area: number } | undefined;
  function visit(node: G.Node): void {
    const box = node instanceof G.CollisionShape2D ? undefined : ownBounds(node);
    const area = box?.hasPoint(point) ? box.getArea() : undefined;
    if (area !== undefined && area <= (best?.area ?? Infinity)) best = { node, area };
    for (const child of node.getChildren()) if (isShown(child)) visit(child);
  }
  visit(root);
  return best?.node;
}
