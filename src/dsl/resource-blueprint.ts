import type { Resource } from "../godot/index.js";
import { withScope, type Scope } from "../reactive/index.js";
import { ObjectScope } from "./object-scope.js";
import { argumentsOf, plan } from "./plan.js";
import type { ResourceRecipe } from "./resource-view.js";
import type { Step } from "./view.js";

export class ResourceBlueprint implements ResourceRecipe {
  constructor(
    readonly typeName: string,
    readonly make: () => Resource,
  ) {}

  place(): never {
    throw new TypeError(
      `${this.typeName} is a resource, so it cannot be a child. Pass it to a property, as in .shape(…).`,
    );
  }

  buildResource(owner: Scope, steps: readonly Step[]): ObjectScope<Resource> {
    const { typeName, make } = this;
    const scope = new ObjectScope<Resource>(owner, typeName);
    try {
      withScope(scope, () => {
        const resource = (scope.object = make());
        for (const planned of plan(resource, steps))
          planned.modifier.apply(resource, argumentsOf(planned, steps), scope);
      });
    } catch (error) {
      scope.end();
      throw scope.locate(error);
    }
    return scope;
  }
}
