import { createView, type Blueprint } from "../../dsl/internal.js";
import type { View } from "../../dsl/index.js";
import { Instance, stale, type Definition } from "./instance.js";
import { Keeper } from "./keeper.js";
import { signatureOf } from "./signature.js";

export type Version = Pick<Definition, "name" | "body" | "site">;

/** A component whose body can be replaced. Whoever imported `call` goes on using it. */
export interface HotComponent {
  readonly call: (...args: unknown[]) => View;
  /** Takes a new version, which the next swap shows. */
  update(version: Version): void;
}

export function hotComponent(id: string, first: Version): HotComponent {
  const definition: Definition = { id, ...first, instances: new Set() };
  return {
    call(...args) {
      const keeper = Keeper.around();
      if (keeper?.hasUnclaimed) keeper.expect(id, signatureOf(args));
      const place: Blueprint["place"] = (run, owner, steps) => void new Instance(definition, args, run, owner, steps);
      return createView({ place });
    },
    update(version) {
      Object.assign(definition, version);
      for (const instance of definition.instances) stale.add(instance);
    },
  };
}
