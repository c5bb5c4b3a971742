import { describe } from "../../common/describe.js";
import { didYouMean, listChoices } from "../../common/suggest.js";
import { projectSection } from "./project-file.js";

/** The names that `project.godot` gives each kind of layer. `gdview types` fills it in. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface ProjectLayers {}

export type LayerKind = `${"2d" | "3d"}_${"physics" | "render" | "navigation"}` | "avoidance";

type NameOf<Kind> = [keyof ProjectLayers] extends [never] ? string : ProjectLayers[Kind & keyof ProjectLayers];

/**
 * The bits of layers that `project.godot` names. It needs the engine, so call it in a component or a handler.
 * @example Area2D$().collisionMask(projectLayers("2d_physics", "player", "enemies"));
 */
export function projectLayers<Kind extends LayerKind>(kind: Kind, ...names: NameOf<Kind>[]): number;
export function projectLayers(kind: LayerKind, ...names: string[]): number {
  const prefix = `${kind}/layer_`;
  const layers = [...projectSection("layer_names")].filter(([key, name]) => key.startsWith(prefix) && name !== "");
  return names.reduce((bits, name) => {
    const key = layers.find((layer) => layer[1] === name)?.[0];
    if (key) return (bits | (1 << (Number(key.slice(prefix.length)) - 1))) >>> 0;
    const known = layers.map((layer) => layer[1]);
    const hint = didYouMean(String(name), known) || ` It has ${listChoices(known)}.`;
    throw new Error(`project.godot has no ${kind} layer ${describe(name)}.${hint}`);
  }, 0);
}
