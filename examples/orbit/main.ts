import {
  Button$,
  Camera3D$,
  CanvasLayer$,
  CylinderMesh$,
  DirectionalLight3D$,
  ForEach,
  GNode,
  HBoxContainer$,
  Label$,
  MeshInstance3D$,
  Node3D$,
  OmniLight3D$,
  SphereMesh$,
  StandardMaterial3D$,
  component,
  defineGame,
  state,
} from "gdview";
import { Planet } from "./planet.js";
import { Spaceship } from "./spaceship.js";

const CHART = [
  { id: "Ember", color: "#f0653f", radius: 0.35, distance: 2.2, angle: 0.4 },
  { id: "Moss", color: "#4fc47a", radius: 0.55, distance: 3.6, angle: 3.4 },
  { id: "Tide", color: "#4a8fff", radius: 0.7, distance: 5.2, angle: 5.6 },
  { id: "Frost", color: "#d9c8ff", radius: 0.45, distance: 6.6, angle: 2.2 },
];

const Ball = (radius: number) =>
  SphereMesh$()
    .radius(radius)
    .height(radius * 2)
    .radialSegments(24)
    .rings(12);
const Paint = (color: string) => StandardMaterial3D$().albedoColor(color);
const Glow = (color: string) => Paint(color).shadingMode("unshaded");

const Orbit = component("Orbit", () => {
  const planets = state(CHART.slice(0, 3));
  const ship = state<Spaceship | null>(null);
  const status = state("Choose a planet");

  function flyTo(name: string): void {
    if (!ship.value) return;
    ship.value.destination.value = ship.value.getNode(`../${name}`, Planet);
    status.value = `Flying to ${name}`;
  }

  return Node3D$(
    "Space",
    Camera3D$().position([0, 6.5, 10]).rotationDegrees([-36, 0, 0]).fov(55),
    DirectionalLight3D$().rotationDegrees([-50, 20, 0]).lightEnergy(0.6),
    MeshInstance3D$("Sun", OmniLight3D$().omniRange(12).lightEnergy(3)).mesh(Ball(1)).materialOverride(Glow("#ffd24a")),
    ForEach(planets, ({ value: planet }) =>
      GNode(Planet, planet.id)
        .distance(planet.distance)
        .angle(planet.angle)
        .mesh(Ball(planet.radius))
        .materialOverride(Paint(planet.color)),
    ),
    GNode(
      Spaceship,
      "Ship",
      MeshInstance3D$("Hull").mesh(CylinderMesh$().topRadius(0).bottomRadius(0.18).height(0.55)),
      MeshInstance3D$("Flame").mesh(Ball(0.1)).materialOverride(Glow("orange")).position([0, -0.33, 0]),
    )
      .position([0, 2, 0])
      .ref(ship)
      .onSignal("docked", (_, name) => (status.value = `Docked at ${name}`)),
    CanvasLayer$(
      "Hud",
      Label$("Status").text(status).position([12, 8]),
      HBoxContainer$(
        ForEach(planets, ({ value: planet }) =>
          Button$()
            .text(planet.id)
            .minSize([72, 0])
            .onSignal("pressed", () => flyTo(planet.id)),
        ),
        Button$()
          .text("Discover")
          .disabled(() => planets.value.length === CHART.length)
          .onSignal("pressed", () => (planets.value = CHART.slice(0, planets.value.length + 1))),
      )
        .spacing(8)
        .minSize([0, 40])
        .position([12, 310]),
    ),
  );
});

export default defineGame({ title: "Orbit", size: [640, 360], background: "#0b1026", root: Orbit });
