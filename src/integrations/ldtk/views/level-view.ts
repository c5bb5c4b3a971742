import { nodeView, type NodeScope, createView } from "../../../dsl/internal.js";
import { type Child, Node2D$, type View } from "../../../dsl/index.js";
import { Vector2 } from "../../../godot/index.js";
import { computed, read } from "../../../reactive/index.js";
import { DATA } from "../model/data-key.js";
import type { LDLayer } from "../model/layer.js";
import { LDLevel } from "../model/level.js";
import type { LDProject } from "../model/project.js";
import { backgroundView } from "./background.js";
import { collisionView } from "./collision.js";
import { type LDLevelOptions, type LDViewOptions, type LDWorldOptions, checkArguments } from "./options.js";
import { withParallax } from "./parallax.js";
import { type Attempt, Rebuilding } from "./rebuilding.js";
import { LDRoot, type LDView, entityLayerView } from "./spawning.js";
import { tileLayerView } from "./tile-layer.js";

/** No LDtk name has a hyphen, so this cannot clash with a layer. */
const BACKGROUND = "LD-Background";

type LayerView = (layer: LDLayer, name: string, origin: Vector2) => View;

function rebuildingView<Value>(
  typeName: string,
  project: LDProject,
  { intGridColors = false }: LDViewOptions,
  select: () => Value,
  children: (value: Value, layerView: LayerView) => Child,
): LDView {
  function prepare(root: LDRoot, value: Value, attempt: Attempt): Child {
    for (const { name } of root.spawners) project[DATA].current().checkEntityName(name);
    return children(value, (layer, name, origin) =>
      withParallax(layer, name, origin, (corner) =>
        layer.type === "Entities"
          ? entityLayerView(layer, name, corner, root, attempt)
          : tileLayerView(layer, name, corner, intGridColors),
      ),
    );
  }

  const content = createView<View>({
    place(run, owner) {
      const root = (owner as NodeScope<LDRoot>).object;
      new Rebuilding(run, owner, select, (value, attempt) => prepare(root, value, attempt)).start();
    },
  });
  const make = (): LDRoot => Object.assign(new LDRoot(), { name: typeName });
  return nodeView<LDView>(typeName, make, [content]).textureFilter("nearest");
}

function selectLevel(project: LDProject, options: LDLevelOptions): LDLevel {
  const level = read(options.level);
  if (!(level instanceof LDLevel)) return project.level(level, { world: read(options.world) });
  // The object may date from before its file changed.
  const current = level.project === project ? project.levelByIid(level.iid) : undefined;
  if (current) return current;
  throw new Error(`${project.path} does not hold the level "${level.identifier}" of ${level.project.path}.`);
}

/**
 * One level, with its top-left corner at the origin. It is rebuilt when `level` or one of its files changes.
 *
 * @example
 * LDLevelView(project, { level: "Level_0" }).onSpawn("Player", (entity) => Player().position(entity.position));
 */
export function LDLevelView<Path extends string>(
  project: LDProject<Path>,
  options: NoInfer<LDLevelOptions<Path>>,
): LDView<Path>;
export function LDLevelView(project: LDProject, options: LDLevelOptions): LDView {
  checkArguments("LDLevelView", project, options, "level");
  const select = (): LDLevel => selectLevel(project, options);
  return rebuildingView("LDLevelView", project, options, select, (level, layerView) => [
    backgroundView(level, BACKGROUND, Vector2.zero, options.background),
    level.layers.map((layer) => layerView(layer, layer.identifier, Vector2.zero)),
    collisionView(project, [level], () => Vector2.zero, options.collision),
  ]);
}

/** Layer by layer, not level by level, or a level would cover whatever walks in from an earlier one. */
function levelsAtOneDepth(levels: readonly LDLevel[], options: LDViewOptions, layerView: LayerView): Child {
  const layersByName = new Map<string, LDLayer[]>();
  for (const layer of levels.flatMap((level) => level.layers)) {
    layersByName.set(layer.identifier, [...(layersByName.get(layer.identifier) ?? []), layer]);
  }
  const backgrounds = levels.map((level) =>
    backgroundView(level, level.identifier, level.position, options.background),
  );
  return [
    options.background !== false && Node2D$(BACKGROUND, backgrounds),
    Array.from(layersByName, ([name, layers]) =>
      Node2D$(
        name,
        layers.map((layer) => layerView(layer, layer.level.identifier, layer.level.position)),
      ),
    ),
    collisionView(levels[0].project, levels, (level) => level.position, options.collision),
  ];
}

/** Every level of a world, each in its place. It is rebuilt when `world`, `depth` or one of its files changes. */
export function LDWorldView<Path extends string>(
  project: LDProject<Path>,
  options?: NoInfer<LDWorldOptions<Path>>,
): LDView<Path>;
export function LDWorldView(project: LDProject, options: LDWorldOptions = {}): LDView {
  checkArguments("LDWorldView", project, options, "depth");
  const world = computed(() => project.world(read(options.world)));
  const onlyDepth = computed(() => read(options.depth));
  const select = (): LDLevel[] => world.value.levels.filter(({ depth }) => depth === (onlyDepth.value ?? depth));
  return rebuildingView("LDWorldView", project, options, select, (levels, layerView) => {
    const depths = [...new Set(levels.map((level) => level.depth))].sort((a, b) => a - b);
    return depths.map((depth) => {
      const own = levels.filter((level) => level.depth === depth);
      const children = levelsAtOneDepth(own, options, layerView);
      return depths.length > 1 ? Node2D$(`Depth_${depth}`, children) : children;
    });
  });
}
