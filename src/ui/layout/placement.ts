// The engine's presets measure the control and its parent at the moment of the call, so their result depends on order
// and timing. Here the modifiers only state wishes, and anchors, offsets and growth are worked out from all of them.
import { describe } from "../../common/describe.js";
import { didYouMean, listChoices } from "../../common/suggest.js";
import { enumValues, type ControlLayoutPresetName } from "../../godot/internal.js";
import { Control, isAlive, type GodotObject, type Vector2 } from "../../godot/index.js";

/** Where a preset puts the left, top, right and bottom edges, as fractions of the parent. */
export type Edges = readonly [number, number, number, number];

const PRESETS: Record<ControlLayoutPresetName, Edges> = {
  topLeft: [0, 0, 0, 0],
  topRight: [1, 0, 1, 0],
  bottomLeft: [0, 1, 0, 1],
  bottomRight: [1, 1, 1, 1],
  centerLeft: [0, 0.5, 0, 0.5],
  centerTop: [0.5, 0, 0.5, 0],
  centerRight: [1, 0.5, 1, 0.5],
  centerBottom: [0.5, 1, 0.5, 1],
  center: [0.5, 0.5, 0.5, 0.5],
  leftWide: [0, 0, 0, 1],
  topWide: [0, 0, 1, 0],
  rightWide: [1, 0, 1, 1],
  bottomWide: [0, 1, 1, 1],
  vcenterWide: [0.5, 0, 0.5, 1],
  hcenterWide: [0, 0.5, 1, 0.5],
  fullRect: [0, 0, 1, 1],
};

export function edgesOf(label: string, preset: unknown): Edges {
  const values = enumValues("Control.LayoutPreset");
  const names = Object.keys(PRESETS) as ControlLayoutPresetName[];
  const name = names.find((candidate) => candidate === preset || values[candidate] === preset);
  if (name) return PRESETS[name];
  const hint = didYouMean(String(preset), names);
  throw new TypeError(`${label}: expected one of ${listChoices(names)}, got ${describe(preset)}.${hint}`);
}

export interface Wishes {
  anchorsAndOffsets?: { edges: Edges; margin: number };
  offsets?: { edges: Edges; margin: number };
  anchors?: Edges;
  anchor?: (number | undefined)[];
  offset?: (number | undefined)[];
  size?: Vector2;
  position?: Vector2;
}

type Growth = "begin" | "end" | "both";

interface Axis {
  readonly anchors: [number, number];
  readonly offsets: [number, number];
  readonly growth: Growth;
}

function solveAxis(wishes: Wishes, axis: 0 | 1, parentSize: Vector2 | undefined): Axis {
  const along = (vector: Vector2 | undefined): number => (axis === 0 ? vector?.x : vector?.y) ?? 0;
  const preset = wishes.anchors ?? wishes.anchorsAndOffsets?.edges ?? PRESETS.topLeft;
  const near = wishes.anchor?.[axis] ?? preset[axis];
  const far = Math.max(near, wishes.anchor?.[axis + 2] ?? preset[axis + 2]);
  const [start, end] = wishes.offsets ? [wishes.offsets.edges[axis], wishes.offsets.edges[axis + 2]] : [near, far];
  const margin = (wishes.offsets ?? wishes.anchorsAndOffsets)?.margin ?? 0;

  const isStretched = start < end;
  const size = along(wishes.size);
  const inset = margin * (1 - 2 * start) - size * start;
  const [before, after] = isStretched ? [margin, -margin] : [inset, inset + size];
  const shift = along(wishes.position);
  return {
    anchors: [near, far],
    offsets: [
      wishes.offset?.[axis] ?? before + shift + (start - near) * along(parentSize),
      wishes.offset?.[axis + 2] ?? after + shift + (end - far) * along(parentSize),
    ],
    growth: isStretched || start < 0.5 ? "end" : start === 0.5 ? "both" : "begin",
  };
}

/** One edge that is given by hand takes its opposite along, unless the control stretches between them. */
function withLoneEdges({ anchors, offsets, growth }: Axis, wishes: Wishes, axis: 0 | 1): Axis {
  const [near, far] = [wishes.offset?.[axis], wishes.offset?.[axis + 2]];
  if (anchors[0] < anchors[1] || wishes.offsets || (near === undefined) === (far === undefined))
    return { anchors, offsets, growth };
  const size = (axis === 0 ? wishes.size?.x : wishes.size?.y) ?? 0;
  return near === undefined
    ? { anchors, offsets: [offsets[1] - size, offsets[1]], growth: "begin" }
    : { anchors, offsets: [near, near + size], growth: "end" };
}

export class Placement {
  readonly #control: Control;
  readonly #wishes: Wishes = {};
  /** What the engine has been told, so that a change writes only the difference. */
  readonly #written: Axis[] = [0, 1].map(() => ({ anchors: [0, 0], offsets: [0, 0], growth: "end" }));

  constructor(control: Control) {
    this.#control = control;
  }

  wish<K extends keyof Wishes>(kind: K, value: Wishes[K]): void {
    if (kind === "offsets" && !this.#wishes.offsets) this.#followParent();
    this.#wishes[kind] = value;
    this.#write();
  }

  readonly #write = (): void => {
    const control = this.#control;
    const parentSize = this.#wishes.offsets && control.isInsideTree() ? control.getParentAreaSize() : undefined;
    for (const axis of [0, 1] as const) {
      const was = this.#written[axis];
      const next = (this.#written[axis] = withLoneEdges(solveAxis(this.#wishes, axis, parentSize), this.#wishes, axis));
      if (next.growth !== was.growth) control[axis === 0 ? "growHorizontal" : "growVertical"] = next.growth;
      for (const end of [0, 1]) {
        if (next.anchors[end] !== was.anchors[end]) control.setAnchor(axis + 2 * end, next.anchors[end], true);
        if (next.offsets[end] !== was.offsets[end]) control.setOffset(axis + 2 * end, next.offsets[end]);
      }
    }
  };

  /** Offsets that reach a place other than the anchors depend on the parent's size. */
  #followParent(): void {
    const control = this.#control;
    let leave = (): void => {};
    control.connect("tree_entered", () => {
      const parent = control.getParent();
      const [area, signal]: [GodotObject | null, string] =
        parent instanceof Control && !control.topLevel ? [parent, "resized"] : [control.getViewport(), "size_changed"];
      area?.connect(signal, this.#write);
      leave = () => void (isAlive(area) && area?.disconnect(signal, this.#write));
      this.#write();
    });
    control.connect("tree_exiting", () => leave());
  }
}
