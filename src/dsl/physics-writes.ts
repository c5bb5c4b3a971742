// The engine refuses some writes while it reports collisions. Bindings make them as soon as it has finished.
import { Engine } from "../godot/index.js";
import { inherits, isInCallback, isTreeLocked, whenQuiet } from "../godot/internal.js";
import { Scope, follow, untracked } from "../reactive/index.js";
import { withoutSubject, type Setter } from "./property-binding.js";

const AREA = ["monitoring", "monitorable"];
const SHAPE = ["disabled", "shape", "oneWayCollision", "oneWayCollisionMargin"];
const POLYGON = [...SHAPE, "polygon", "buildMode", "depth", "margin"];
const RIGID = ["freeze", "freezeMode", "lockRotation", "contactMonitor", "maxContactsReported"];

const REFUSED: Readonly<Record<string, readonly string[]>> = {
  // Disabling any node takes the bodies below it out of the world.
  Node: ["processMode"],
  CollisionObject2D: ["disableMode"],
  CollisionObject3D: ["disableMode"],
  Area2D: AREA,
  Area3D: AREA,
  CollisionShape2D: SHAPE,
  CollisionShape3D: SHAPE,
  CollisionPolygon2D: POLYGON,
  CollisionPolygon3D: POLYGON,
  RigidBody2D: RIGID,
  RigidBody3D: RIGID,
  PhysicalBone2D: ["simulatePhysics"],
};

export function isRefusedDuringPhysics(className: string, property: string): boolean {
  return Object.entries(REFUSED).some(([owner, names]) => names.includes(property) && inherits(className, owner));
}

/** Any handler in a physics step may have been set off by a collision, through a script's own signal. */
export function isPhysicsBusy(): boolean {
  return isTreeLocked() || (isInCallback() && Engine.isInPhysicsFrame());
}

/** The setter for one binding of such a property. */
export function deferringSetter(scope: Scope, set: Setter): Setter {
  let isBuilt = false;
  let due: (() => void) | undefined;

  function catchUp(): void {
    if (scope.ended) return;
    // The branch may have closed meanwhile, and then this rests until it opens.
    const once = new Scope(scope);
    follow(once, () => {
      const write = due;
      due = undefined;
      once.end();
      try {
        if (write) untracked(write);
      } catch (error) {
        scope.report(withoutSubject(error));
      }
    });
  }

  return (object, value) => {
    if (isBuilt && isPhysicsBusy()) {
      if (!due) whenQuiet(catchUp);
      due = () => set(object, value);
    } else {
      isBuilt = true;
      due = undefined;
      set(object, value);
    }
  };
}
