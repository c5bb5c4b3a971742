import { placeBody, defineModifier, useFeature, handlerOf, nameOf, Order, createView } from "../../../dsl/internal.js";
import { type Child, Node2D$, type Node2DView, type View } from "../../../dsl/index.js";
import { Node, Node2D, type Vector2, isAlive } from "../../../godot/index.js";
import { Scope, onCleanup } from "../../../reactive/index.js";
import type { LDEntity } from "../model/entity.js";
import type { LDLayer } from "../model/layer.js";
import type { LDLevel } from "../model/level.js";
import type { LDEntityName } from "../model/names.js";
import type { LDProject } from "../model/project.js";
import type { Attempt } from "./rebuilding.js";

/** The view of a level or of a world. */
export interface LDView<Path extends string = string> extends Node2DView {
  /** Builds a view for each entity of one kind, with the level's corner as the origin. Nothing skips the entity. */
  onSpawn<Name extends LDEntityName<Path>>(
    name: Name,
    spawn: (entity: LDEntity<Path, Name>, level: LDLevel<Path>, project: LDProject<Path>) => Child | void,
  ): this;
  /** Runs for each node that `onSpawn` built, before it enters the tree. */
  onSpawned(handler: (node: Node, entity: LDEntity<Path>) => unknown): this;
}

type Spawn = (entity: LDEntity, level: LDLevel, project: LDProject) => Child;

/** The root of a level or world view. */
export class LDRoot extends Node2D {
  readonly spawners: { readonly name: string; readonly spawn: Spawn }[] = [];
  readonly spawnedHandlers: ((node: Node, entity: LDEntity) => unknown)[] = [];

  constructor() {
    super();
    useFeature(spawnModifiers);
  }
}

/** Like a component, so that what `spawn` makes ends with the entity's node. */
function entityView(entity: LDEntity, spawn: Spawn, root: LDRoot, attempt: Attempt): View {
  const announce = (node: Node): void => root.spawnedHandlers.forEach((handler) => handler(node, entity));

  function body(): Child {
    const child = spawn(entity, entity.level, entity.level.project);
    if (child instanceof Node) {
      // Elsewhere a node among children is only borrowed, but this one was made for the level.
      onCleanup(() => void (isAlive(child) && child.queueFree()));
      announce(child);
    }
    return child;
  }

  return createView({
    place(run, owner) {
      const scope = new Scope(owner);
      scope.name = entity.identifier;
      attempt(() => placeBody(body, run, scope, [{ name: "configure", args: [announce] }]));
    },
  });
}

/** The layer's offset is in each entity's position, so it is not in this node's. */
export function entityLayerView(layer: LDLayer, name: string, origin: Vector2, root: LDRoot, attempt: Attempt): View {
  const spawned = layer.entities.flatMap((entity) =>
    root.spawners
      .filter((spawner) => spawner.name === entity.identifier)
      .map(({ spawn }) => entityView(entity, spawn, root, attempt)),
  );
  return Node2D$(name, spawned).position(origin);
}

function spawnModifiers(): void {
  defineModifier(LDRoot, "onSpawn", {
    order: Order.first,
    apply(root, [name, spawn]) {
      root.spawners.push({ name: nameOf("onSpawn", name), spawn: handlerOf("onSpawn", spawn) as Spawn });
    },
  });

  defineModifier(LDRoot, "onSpawned", {
    order: Order.first,
    apply: (root, [handler]) => void root.spawnedHandlers.push(handlerOf("onSpawned", handler)),
  });
}
