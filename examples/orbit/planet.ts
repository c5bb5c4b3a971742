import { Vector3, exported } from "gdview";
import { MeshInstance3D } from "gdview/godot";

export class Planet extends MeshInstance3D {
  readonly distance = exported(3, { range: [2, 10], step: 0.1, group: "Orbit" });
  angle = 0;

  override _ready(): void {
    this._process(0);
  }

  override _process(delta: number): void {
    // Kepler's third law: the further out, the slower.
    this.angle += (delta * 3) / this.distance.value ** 1.5;
    this.position = Vector3(this.distance.value, 0, 0).rotated(Vector3.up, this.angle);
  }
}
