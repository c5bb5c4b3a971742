import { Action, Actions, ColorRect$, ForEach, GNode, Key, Label$, Node2D$, Vector2, component, effect } from "gdview";
import { TouchStick } from "gdview";
import { Node2D, clampf } from "gdview/godot";
import { isServer, replicated, type ReplicatedStore } from "gdview/multiplayer";
import * as v from "valibot";
import { FIELD, SIDE_COLORS } from "./look.js";
import { nameOf, type Lobby, type LobbyEvent } from "./rules.js";

export const COURT = Vector2(500, 360);
const MIDDLE = COURT.div(2);
const PADDLE = Vector2(10, 64);
const BALL = Vector2(10, 10);
const [TOP, BOTTOM] = [PADDLE.y / 2, COURT.y - PADDLE.y / 2];
const SECONDS_BEFORE_SERVE = 1;

export const actions = Actions(Action("up", Key("up")), Action("down", Key("down")));

const Block = (size: Vector2, color: string) => ColorRect$().size(size).position(size.div(-2)).color(color);

/** Its player is its authority, so it answers the keys with no delay. */
class Paddle extends Node2D {
  readonly height = replicated(this, "height", MIDDLE.y, {
    schema: v.pipe(v.number(), v.minValue(TOP), v.maxValue(BOTTOM)),
  });
  side = 0;

  override _ready(): void {
    effect(() => (this.position = [this.side === 0 ? 24 : COURT.x - 24, this.height.value]));
  }

  override _physicsProcess(delta: number): void {
    if (!this.isMultiplayerAuthority()) return;
    this.height.value = clampf(this.height.value + actions.axis("up", "down") * 340 * delta, TOP, BOTTOM);
  }
}

/** The server moves the ball and awards the points. */
export const Court = component("Court", (lobby: ReplicatedStore<Lobby, LobbyEvent>) => {
  const ball = replicated("ball", MIDDLE);
  let velocity = Vector2(-220, 60);
  let wait = SECONDS_BEFORE_SERVE;

  function bounce({ position, side }: Paddle) {
    const offset = ball.value.sub(position);
    const away = side === 0 ? 1 : -1;
    if (Math.abs(offset.x) > PADDLE.x || Math.abs(offset.y) > PADDLE.y / 2 + 5 || velocity.x * away > 0) return;
    velocity = Vector2(away, offset.y / 30)
      .normalized()
      .mul(Math.min(600, velocity.length() * 1.1));
  }

  function play(court: Node2D, delta: number) {
    if (!isServer.value || (wait -= delta) > 0) return;
    const { x, y } = (ball.value = ball.value.add(velocity.mul(delta)));
    if ((y < 5 && velocity.y < 0) || (y > COURT.y - 5 && velocity.y > 0)) velocity = velocity.mul([1, -1]);
    for (const child of court.getChildren()) if (child instanceof Paddle) bounce(child);

    if (x >= 0 && x <= COURT.x) return;
    [ball.value, velocity, wait] = [MIDDLE, Vector2(x < 0 ? -220 : 220, 60), SECONDS_BEFORE_SERVE];
    lobby.commit({ type: "point", side: x < 0 ? 1 : 0 });
  }

  return Node2D$(
    Node2D$("Net", Block(Vector2(2, COURT.y), FIELD)).position(MIDDLE),
    ForEach(
      lobby.state(({ match }) => match),
      (seat, index) => {
        const [side, { id }] = [index.value, seat.value];
        const Text = (name: string, y: number) =>
          Label$(name)
            .position([side * MIDDLE.x, y])
            .size([MIDDLE.x, 0])
            .horizontalAlignment("center")
            .fontColor(SIDE_COLORS[side]);
        return [
          Text("Name", 10).text(() => nameOf(lobby.value, id)),
          Text("Score", 24)
            .text(() => String(seat.value.score))
            .fontSize(48),
          GNode(Paddle, "Paddle", Block(PADDLE, SIDE_COLORS[side])).side(side).authority(id),
        ];
      },
    ),
    Node2D$("Ball", Block(BALL, "white")).position(ball),
    TouchStick({ up: "up", down: "down", size: 112 })
      .name("Stick")
      .position([MIDDLE.x - 56, 232]),
  ).onPhysicsProcess(play);
});
