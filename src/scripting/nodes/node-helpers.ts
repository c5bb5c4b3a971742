import { describe } from "../../common/describe.js";
import { isTreeLocked, whenQuiet, extendClass } from "../../godot/internal.js";
import { isAlive, Node, type Camera3D, type Viewport } from "../../godot/index.js";
import { Vector2, Vector3, type Vector2Like, type Vector3Like } from "../../godot/values/index.js";
import { cloneNode } from "./clone.js";
import { label } from "./kinds.js";

declare module "../../godot/generated/classes.js" {
  interface Node {
    /** Moves the node under another, whether or not it has a parent. It keeps its place in the world by default. */
    moveToParent(parent: Node, keepGlobalTransform?: boolean): void;
    /** Takes the node out of its parent, if it has one, without freeing it. */
    removeFromParent(): void;
    /** Takes the node out of the tree, and frees it at the end of the frame. */
    removeAndFree(): void;
    /** A copy of the node and its children, each of its own class. `make` is for a constructor with arguments. */
    clone(make?: () => Node): this;
  }
  interface Viewport {
    /** Where a point of the 2D or 3D world appears, as the current camera sees it. */
    worldToScreen(point: Vector2Like | Vector3Like): Vector2;
    /** The point of the 2D world at a place on the screen. */
    screenToWorld(point: Vector2Like): Vector2;
    /** The point of the 3D world at a place on the screen, `depth` in front of the camera. */
    screenToWorld(point: Vector2Like, depth: number): Vector3;
  }
}

/** The engine refuses changes while it walks the tree or reports collisions. */
function changeTree(node: Node, change: () => void): void {
  if (isTreeLocked()) whenQuiet(() => isAlive(node) && change());
  else change();
}

function cameraOf(viewport: Viewport): Camera3D {
  const camera = viewport.getCamera3d();
  if (!camera) throw new Error(`${label(viewport)} has no current Camera3D to see a 3D point with.`);
  return camera;
}

const is3d = (point: Vector2Like | Vector3Like): boolean =>
  Array.isArray(point) ? point.length === 3 : "z" in Object(point);

export function nodeHelperMethods(): void {
  extendClass<Node>("Node", {
    moveToParent(parent: Node, keepGlobalTransform = true): void {
      if (!(parent instanceof Node)) throw new TypeError(`moveToParent needs a node, not ${describe(parent)}.`);
      if (parent === this || this.isAncestorOf(parent)) throw new Error(`${label(this)} cannot move into itself.`);
      changeTree(this, () => {
        if (!isAlive(parent)) return;
        if (!this.getParent()) parent.addChild(this);
        else this.reparent(parent, keepGlobalTransform && this.isInsideTree() && parent.isInsideTree());
      });
    },
    removeFromParent(): void {
      changeTree(this, () => this.getParent()?.removeChild(this));
    },
    removeAndFree(): void {
      this.removeFromParent();
      this.queueFree();
    },
    clone(make?: () => Node): Node {
      return cloneNode(this, make);
    },
  });

  extendClass<Viewport>("Viewport", {
    worldToScreen(point: Vector2Like | Vector3Like): Vector2 {
      if (is3d(point)) return cameraOf(this).unprojectPosition(Vector3.from(point as Vector3Like));
      return this.canvasTransform.mul(Vector2.from(point as Vector2Like));
    },
    screenToWorld(point: Vector2Like, depth?: number): Vector2 | Vector3 {
      if (depth !== undefined) return cameraOf(this).projectPosition(point, depth);
      return this.canvasTransform.affineInverse().mul(Vector2.from(point));
    },
  });
}
