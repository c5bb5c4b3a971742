import { describe } from "../../common/describe.js";
import { checkOptions } from "../../common/options.js";
import type { MultiMeshInstance2DView, MultiMeshInstance3DView } from "../../dsl/index.js";
import {
  Order,
  bindValue,
  defineModifier,
  handlerOf,
  nodeView,
  resourceResolver,
  type ObjectScope,
  type ResourceInput,
} from "../../dsl/internal.js";
import {
  AABB,
  MultiMesh,
  MultiMeshInstance2D,
  MultiMeshInstance3D,
  Node,
  QuadMesh,
  type Mesh,
  type Texture2D,
} from "../../godot/index.js";
import { addFrameCall } from "../../godot/internal.js";
import { currentScope, type Bindable } from "../../reactive/index.js";
import { Store2D, Store3D, type InstanceStore, type Instances2DBuffer, type Instances3DBuffer } from "./stores.js";

/** What `Instances2D` draws, and how many times. */
export interface Instances2DOptions {
  /** Each instance shows the whole of it, centred on its position. */
  readonly texture: Bindable<Texture2D | ResourceInput<Texture2D>>;
  /** How many are drawn, from 0 to 1,000,000. */
  readonly count: Bindable<number>;
}

/** What `Instances3D` draws, and how many times. */
export interface Instances3DOptions {
  /** Its material shows the instances' colours if it has `vertexColorUseAsAlbedo`. */
  readonly mesh: Bindable<Mesh | ResourceInput<Mesh>>;
  /** How many are drawn, from 0 to 1,000,000. */
  readonly count: Bindable<number>;
}

/** The view of `Instances2D`: a `MultiMeshInstance2D` with `.onInstances`. */
export interface Instances2DView extends MultiMeshInstance2DView {
  /** Runs in each frame, as `onProcess` does. What it sets goes to the engine in one write. */
  onInstances(handler: (instances: Instances2DBuffer, delta: number) => unknown): this;
}

/** The view of `Instances3D`: a `MultiMeshInstance3D` with `.onInstances`. */
export interface Instances3DView extends MultiMeshInstance3DView {
  /** Runs in each frame, as `onProcess` does. What it sets goes to the engine in one write. */
  onInstances(handler: (instances: Instances3DBuffer, delta: number) => unknown): this;
}

const MOST_INSTANCES = 1_000_000;
/** Without bounds of its own, the renderer would work them out from every instance at each write. */
const REACH = 1e7;

type Handler = (instances: InstanceStore, delta: number) => unknown;

const handlers = new WeakMap<Node, Handler[]>();

function checkedCount(count: unknown): number {
  if (typeof count === "number" && Number.isInteger(count) && count >= 0 && count <= MOST_INSTANCES) return count;
  throw new RangeError(`count must be a whole number from 0 to ${MOST_INSTANCES}, not ${describe(count)}.`);
}

/** Gives a node a `MultiMesh` that follows `store`. */
function drawInstances(
  node: MultiMeshInstance2D | MultiMeshInstance3D,
  store: InstanceStore,
  count: Bindable<number>,
): MultiMesh {
  const scope = currentScope() as ObjectScope;
  const multimesh = (node.multimesh = new MultiMesh());
  multimesh.transformFormat = store instanceof Store2D ? "2d" : "3d";
  multimesh.useColors = true;
  multimesh.customAabb = AABB([-REACH, -REACH, -REACH], [2 * REACH, 2 * REACH, 2 * REACH]);
  bindValue(scope, "count", count, (next) => store.resize(checkedCount(next)));

  const own: Handler[] = [];
  handlers.set(node, own);
  let [allocated, shown] = [0, -1];
  function frame(_: Node, delta: number): void {
    // Instances that a handler adds are not shown before one has placed them.
    const placed = store.count;
    for (const handler of own) scope.handle(() => handler(store, delta));
    if (allocated !== store.capacity) multimesh.instanceCount = allocated = store.capacity;
    if (shown !== placed) multimesh.visibleInstanceCount = shown = placed;
    if (placed > 0) multimesh.buffer = store.data;
  }
  addFrameCall(node, "process", frame, scope);
  return multimesh;
}

/**
 * Many copies of one picture, drawn by one node. They have no nodes of their own, so tens of thousands are cheap.
 * @example
 * Instances2D({ texture: "res://bullet.png", count }).onInstances((bullets) => {
 *   for (let i = 0; i < bullets.count; i++) bullets.setPosition(i, x[i], y[i]);
 * });
 */
export function Instances2D(options: Instances2DOptions): Instances2DView {
  const { texture, count } = checkOptions(options, ["texture", "count"], "Instances2D");
  return nodeView<MultiMeshInstance2DView>("Instances2D", () => new MultiMeshInstance2D()).configure((node) => {
    const quad = (drawInstances(node, new Store2D(), count).mesh = new QuadMesh());
    bindResource<Texture2D>("texture", "Texture2D", texture, (picture) => {
      node.texture = picture;
      // A quad's top is at +y, and the canvas's at -y.
      quad.size = picture.getSize().mul([1, -1]);
    });
  }) as Instances2DView;
}

/** As `Instances2D`, for copies of one mesh. */
export function Instances3D(options: Instances3DOptions): Instances3DView {
  const { mesh, count } = checkOptions(options, ["mesh", "count"], "Instances3D");
  return nodeView<MultiMeshInstance3DView>("Instances3D", () => new MultiMeshInstance3D()).configure((node) => {
    const multimesh = drawInstances(node, new Store3D(), count);
    bindResource<Mesh>("mesh", "Mesh", mesh, (next) => (multimesh.mesh = next));
  }) as Instances3DView;
}

function bindResource<T>(name: string, className: string, given: unknown, use: (resource: T) => void): void {
  const scope = currentScope() as ObjectScope;
  const resolve = resourceResolver(scope, name, className);
  bindValue(scope, name, given, (value) => {
    if (value === undefined || value === null) throw new TypeError(`it needs a ${name}, not ${value}.`);
    use(resolve(value) as T);
  });
}

export function instanceModifiers(): void {
  defineModifier(Node, "onInstances", {
    order: Order.last + 1,
    apply(node, [handler]) {
      const own = handlers.get(node);
      if (!own) throw new TypeError("onInstances belongs on Instances2D(…) or Instances3D(…).");
      own.push(handlerOf("onInstances", handler));
    },
  });
}
