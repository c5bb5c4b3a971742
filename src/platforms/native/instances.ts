import { bridge } from "../../godot/hosts/native/index.js";
import { Store2D, Store3D } from "../../world/internal.js";

/** In QuickJS the checks of these methods cost several times what the game's own loop does. */
export function moveInstancesInC(): void {
  const { rowWriter } = bridge();
  Store2D.prototype.setPosition = rowWriter(Store2D.prototype.setPosition, 12, 3, 7);
  Store3D.prototype.setPosition = rowWriter(Store3D.prototype.setPosition, 16, 3, 7, 11);
}
