import {
  CanvasLayer$,
  HBoxContainer$,
  HSlider$,
  Instances2D,
  Label$,
  Node2D$,
  PanelContainer$,
  Polygon2D$,
  Vector2,
  component,
  defineGame,
  state,
} from "gdview";
import { Input, InputEventMouse, Time } from "gdview/godot";
import { HEIGHT, MOST_BULLETS, Swarm, WIDTH } from "./swarm.js";

const SHIP_SPEED = 140;

/** The real time between frames, as a mean over each half second. */
const FrameTime = component("FrameTime", () => {
  const milliseconds = state(0);
  let [since, frames] = [Time.getTicksMsec(), 0];
  return Label$()
    .text(() => `${milliseconds.value.toFixed(1)} ms a frame`)
    .onProcess(() => {
      const elapsed = Number(Time.getTicksMsec()) - Number(since);
      frames++;
      if (elapsed < 500) return;
      milliseconds.value = elapsed / frames;
      [since, frames] = [Time.getTicksMsec(), 0];
    });
});

const BulletHell = component("BulletHell", () => {
  const count = state(5000);
  const ship = state(Vector2(WIDTH / 2, HEIGHT - 50));
  const survived = state(0);
  const swarm = new Swarm();
  const flyTo = (place: Vector2) => (ship.value = place.clamp([0, 0], [WIDTH, HEIGHT]));

  return Node2D$(
    Instances2D({ texture: "res://bullet.svg", count }).onInstances((bullets, delta) => {
      survived.value = swarm.step(bullets, delta, ship.value) ? 0 : survived.value + delta;
    }),
    Polygon2D$("Ship")
      .polygon([
        [0, -9],
        [7, 7],
        [0, 3],
        [-7, 7],
      ])
      .position(ship)
      .color(() => (survived.value < 0.2 ? "#ff4d5e" : "white"))
      .onProcess((_, delta) =>
        flyTo(ship.value.add(Input.getVector("ui_left", "ui_right", "ui_up", "ui_down").mul(SHIP_SPEED * delta))),
      )
      .onUnhandledInput((_, event) => event instanceof InputEventMouse && flyTo(event.position)),
    CanvasLayer$(
      PanelContainer$(
        HBoxContainer$(
          HSlider$("Count")
            .minValue(1000)
            .maxValue(MOST_BULLETS)
            .step(1000)
            .value(count)
            .focusMode("none")
            .customMinimumSize([170, 28]),
          Label$().text(() => `${count.value} bullets`),
          FrameTime(),
          Label$().text(() => `Unhurt for ${Math.floor(survived.value)} s`),
        ).spacing(18),
      )
        .padding([10, 2])
        .anchors("topWide"),
    ),
  );
});

export default defineGame({ title: "Bullet hell", size: [WIDTH, HEIGHT], background: "#0c0d1a", root: BulletHell });
