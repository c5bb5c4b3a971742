import { resolvePath } from "../../../common/paths.js";
import type { BackgroundImage, LDWorldLayout, LevelData, Pair, WorldData } from "./data.js";
import { type FieldContext, readFields } from "./fields.js";
import type { LevelJson, WorldJson } from "./schema.js";

/** Files before LDtk 1.0 have numbers in place of iids. */
const levelIid = (iid: string | null | undefined, uid: number | null | undefined): string => iid ?? `level-${uid}`;

export const isLinear = (layout: LDWorldLayout): boolean => layout.startsWith("Linear");

/** Where levels of these sizes lie when a linear layout strings them together, `gap` pixels apart. */
export function linearPositions(sizes: readonly Pair[], layout: LDWorldLayout, gap: number): Pair[] {
  const horizontal = layout === "LinearHorizontal";
  let next = 0;
  return sizes.map(([width, height]) => {
    const start = next;
    next += (horizontal ? width : height) + gap;
    return horizontal ? [start, 0] : [0, start];
  });
}

function linearNeighbours(levels: readonly LevelJson[], index: number, layout: LDWorldLayout): LevelData["neighbours"] {
  const directions = layout === "LinearHorizontal" ? (["w", "e"] as const) : (["n", "s"] as const);
  return [levels[index - 1], levels[index + 1]].flatMap((level, side) =>
    level ? [{ iid: levelIid(level.iid, level.uid), direction: directions[side] }] : [],
  );
}

function readBackgroundImage(json: LevelJson, projectPath: string): BackgroundImage | undefined {
  // The editor writes no placement for an image that it could not find, and shows none.
  if (!json.bgRelPath || !json.__bgPos) return undefined;
  return {
    path: resolvePath(json.bgRelPath, projectPath),
    position: json.__bgPos.topLeftPx,
    scale: json.__bgPos.scale,
    crop: json.__bgPos.cropRect,
    repeatPivot: json.bgPos === "Repeat" ? [json.bgPivotX, json.bgPivotY] : undefined,
  };
}

export function readWorld(json: WorldJson, context: FieldContext): WorldData {
  const layout = json.worldLayout ?? "Free";
  const sizes = json.levels.map((level): Pair => [level.pxWid, level.pxHei]);
  // A linear layout stores neither positions nor neighbours, only the order.
  const inLine = isLinear(layout) ? linearPositions(sizes, layout, 0) : undefined;
  const levels = json.levels.map((level, index): LevelData => ({
    identifier: level.identifier,
    iid: levelIid(level.iid, level.uid),
    position: inLine?.[index] ?? [level.worldX, level.worldY],
    size: sizes[index],
    depth: level.worldDepth,
    backgroundColor: level.__bgColor,
    backgroundImage: readBackgroundImage(level, context.path),
    neighbours: inLine
      ? linearNeighbours(json.levels, index, layout)
      : level.__neighbours.map((other) => ({ iid: levelIid(other.levelIid, other.levelUid), direction: other.dir })),
    fields: readFields(level.fieldInstances, context, `${context.path}: level "${level.identifier}"`),
    file: level.externalRelPath && !level.layerInstances ? resolvePath(level.externalRelPath, context.path) : undefined,
    unreadLayers: level.layerInstances,
  }));
  const { identifier, iid, worldGridWidth: width, worldGridHeight: height } = json;
  return { identifier, iid, layout, levels, gridSize: width && height ? [width, height] : undefined };
}
