import type { ReferenceData } from "../format/data.js";
import type { LDEntity } from "./entity.js";
import type { LDLevel } from "./level.js";
import type { LDProject } from "./project.js";

/** Points to an entity in any level. It holds only ids, so it loads nothing until `resolve`. */
export class LDEntityRef<Path extends string = string> {
  readonly entityIid: string;
  readonly layerIid: string;
  readonly levelIid: string;
  readonly worldIid: string;
  readonly #project: LDProject<Path>;

  constructor(data: ReferenceData, project: LDProject<Path>) {
    this.entityIid = data.entityIid;
    this.layerIid = data.layerIid;
    this.levelIid = data.levelIid;
    this.worldIid = data.worldIid;
    this.#project = project;
  }

  /** Nothing if the entity was deleted with its level. */
  get level(): LDLevel<Path> | undefined {
    return this.#project.levelByIid(this.levelIid);
  }

  /** The entity, whose level is loaded if need be. Nothing if it was deleted. */
  resolve(): LDEntity<Path> | undefined {
    return this.level?.entityByIid(this.entityIid);
  }
}
