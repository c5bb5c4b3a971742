import { application } from "../../common/application.js";
import type { Control, Node } from "../../godot/index.js";
import { upFrom } from "../watching.js";
import type { Trail } from "./trail.js";

/** A control that had the focus, and what was around it then. */
export interface Visit {
  readonly control: Control;
  readonly trail: Trail;
  readonly zones: readonly Zone[];
}

/** A part of the interface with rules for the focus: a `focusScope`, a screen or a sheet. */
export interface Zone {
  readonly root: Control;
  readonly traps: () => boolean;
  readonly wraps: () => boolean;
  readonly remembers: () => boolean;
  /** While it is the topmost of its kind, nothing outside it may have the focus. */
  readonly isModal?: boolean;
  /** Where the focus last was inside it. */
  last?: Visit;
  /** Where the focus came from, and goes back to when the zone goes. */
  lender?: Visit;
}

const zoneTable = (): Map<Node, Zone> => new Map();

/** Every zone, by its root. */
export const allZones = (): Map<Node, Zone> => application.part(zoneTable);

/** Innermost first. A sheet is a child of the node that presents it, but no part of the zones around that. */
export function zonesAround(control: Control): Zone[] {
  const found: Zone[] = [];
  for (const node of upFrom(control)) {
    const zone = allZones().get(node);
    if (zone) found.push(zone);
    if (zone?.isModal) break;
  }
  return found;
}
