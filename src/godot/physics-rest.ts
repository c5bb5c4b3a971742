// The engine's web build leaks in each step of a 2D space, even an empty one. So the root's space rests while it is
// certain that nothing is in it. Pausing switches the whole server, which is why this switches the space instead.
import { application } from "../common/application.js";
import { intercept } from "./calls.js";
import { onConstructed } from "./class-registry.js";
import { onFree } from "./engine-object.js";
import { mayForeignCodeRun, onForeignCode } from "./foreign-code.js";
import { PhysicsServer2D } from "./generated/classes.js";
import { sceneTree } from "./lifetime.js";
import { whenQuiet } from "./callbacks.js";

const USERS = ["CollisionObject2D", "TileMapLayer", "TileMap"];

const physics = (): { users: number; isAwakeForGood: boolean; isResting: boolean } => ({
  users: 0,
  isAwakeForGood: true,
  isResting: false,
});

function update(): void {
  const state = application.part(physics);
  const shouldRest = state.users === 0 && !state.isAwakeForGood && !mayForeignCodeRun();
  if (shouldRest === state.isResting) return;
  state.isResting = shouldRest;
  PhysicsServer2D.spaceSetActive(sceneTree().root.findWorld2d()!.space, !shouldRest);
}

function stayAwake(): void {
  application.part(physics).isAwakeForGood = true;
  update();
}

/** Call it before the engine starts. */
export function countPhysicsUsers(): void {
  for (const className of USERS) {
    onConstructed(className, (node) => {
      const state = application.part(physics);
      if (state.users++ === 0) update();
      // The server may be walking its spaces when a node is freed.
      onFree(node, () => --state.users === 0 && whenQuiet(update));
    });
  }
  for (const name of ["PhysicsServer2D.body_set_space", "PhysicsServer2D.area_set_space"])
    intercept(
      name,
      (call) =>
        (self, ...args) => (stayAwake(), call(self, ...args)),
    );
  // A copy is made by the engine, and may outlive its original.
  intercept(
    "Node.duplicate",
    (call) => (self, flags) => (application.part(physics).users > 0 && stayAwake(), call(self, flags)),
  );
}

/** For the launchers of games that gdview alone starts. Call it once the engine runs. */
export function restIdlePhysics(): void {
  application.part(physics).isAwakeForGood = false;
  onForeignCode(update);
  update();
}
