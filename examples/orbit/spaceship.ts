import { Vector3, child, customSignal, exported, sleep, state } from "gdview";
import { MeshInstance3D, Node3D } from "gdview/godot";

/** Flies to wherever `destination` is, and tells when it has caught up with it. */
export class Spaceship extends Node3D {
  readonly speed = exported(6, { range: [1, 20], step: 0.5, group: "Flight" });
  readonly docked = customSignal<[name: string]>(this, "docked");
  readonly destination = state<Node3D | null>(null);
  readonly flame = child(this, "Flame", MeshInstance3D);
  #port: Node3D | null = null;

  override _process(delta: number): void {
    const destination = this.destination.value;
    if (!destination) return;
    const berth = destination.globalPosition.add(Vector3.up.mul(1.1));
    this.position = this.position.moveToward(berth, this.speed.value * delta);
    if (this.#port !== destination && this.position.distanceTo(berth) < 0.05) void this.dock(destination);
  }

  async dock(port: Node3D): Promise<void> {
    this.#port = port;
    this.flame.value.hide();
    this.docked.emit(port.name);
    await sleep(0.5);
    this.flame.value.show();
  }
}
