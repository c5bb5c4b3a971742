import { Action, Actions, Button$, ColorRect$, Control$, If, JoyAxis, JoyButton, Key, Label$, Node2D$ } from "gdview";
import { TouchButton, TouchStick, Vector2, component, defineGame, inputDevice, state } from "gdview";
import type { Signal } from "gdview";
import { BfxrSound$, type BfxrSound } from "gdview/bfxr";
import { clampf, moveToward } from "gdview/godot";

const COURT = Vector2(640, 360);
const PADDLE = Vector2(10, 64);
const BALL = Vector2(10, 10);
const [LEFT, RIGHT] = [24, COURT.x - 24];
const WINNING_SCORE = 5;

const actions = Actions(
  Action("up", Key("up"), Key("w"), JoyAxis("leftY", -1)),
  Action("down", Key("down"), Key("s"), JoyAxis("leftY", 1)),
  Action("serve", Key("space"), JoyButton("a")),
  Action("pause", Key("escape"), JoyButton("start")),
);

const Block = component((name: string, size: Vector2, color: string) =>
  Node2D$(name, ColorRect$().size(size).position(size.div(-2)).color(color)),
);

const Text = component((x: number, y: number) =>
  Label$()
    .position([x - 200, y])
    .size([400, 0])
    .horizontalAlignment("center"),
);

/** The stick and the buttons show only to a player who uses touch. */
const Controls = component(() => {
  const isPaused = state(false);
  const PauseMenu = (close: () => void) => [
    Label$().text("Paused").fontSize(28).horizontalAlignment("center"),
    Button$().text("Resume").minSize([160, 44]).onSignal("pressed", close),
  ];

  return Control$(
    TouchStick({ up: "up", down: "down", size: 112 }).name("Stick").position([480, 232]),
    TouchButton("serve", { text: "Serve" }).position([56, 268]),
    TouchButton("pause", { text: "II", size: 48 }).name("Pause").position([544, 12]),
  )
    .onAction(actions, "pause", () => (isPaused.value = true))
    .sheet(isPaused, PauseMenu, { pause: true, label: "Paused" });
});

const Pong = component(() => {
  const ball = state(COURT.div(2));
  const velocity = state(Vector2.zero);
  const player = { y: state(COURT.y / 2), score: state(0) };
  const rival = { y: state(COURT.y / 2), score: state(0) };
  const blip = state<BfxrSound>();

  const isWaiting = () => velocity.value.isZeroApprox();
  const winner = () => [player, rival].find(({ score }) => score.value === WINNING_SCORE);

  function serve() {
    if (winner()) player.score.value = rival.score.value = 0;
    if (isWaiting()) velocity.value = Vector2(-260, 70);
  }

  function bounce(x: number, paddleY: Signal<number>) {
    const offset = ball.value.sub([x, paddleY.value]);
    const away = x === LEFT ? 1 : -1;
    if (Math.abs(offset.x) > PADDLE.x || Math.abs(offset.y) > PADDLE.y / 2 + 5 || velocity.value.x * away > 0) return;
    // The further from the paddle's middle, the steeper the return.
    velocity.value = Vector2(away, offset.y / 30)
      .normalized()
      .mul(Math.min(700, velocity.value.length() * 1.1));
    blip.value?.playSound();
  }

  function play(delta: number) {
    const keepInside = (y: number) => clampf(y, PADDLE.y / 2, COURT.y - PADDLE.y / 2);
    player.y.value = keepInside(player.y.value + actions.axis("up", "down") * 340 * delta);
    rival.y.value = keepInside(moveToward(rival.y.value, ball.value.y, 130 * delta));

    const { x, y } = (ball.value = ball.value.add(velocity.value.mul(delta)));
    if ((y < 5 && velocity.value.y < 0) || (y > COURT.y - 5 && velocity.value.y > 0)) {
      velocity.value = velocity.value.mul([1, -1]);
    }
    bounce(LEFT, player.y);
    bounce(RIGHT, rival.y);

    if (x >= 0 && x <= COURT.x) return;
    (x < 0 ? rival : player).score.value++;
    [ball.value, velocity.value] = [COURT.div(2), Vector2.zero];
  }

  function prompt() {
    const button = { keyboard: "Space", gamepad: "A", touch: "The button" }[inputDevice()];
    return winner() ? `You ${winner() === player ? "win" : "lose"}! ${button} plays again` : `${button} serves`;
  }

  return Node2D$(
    Block("Net", Vector2(2, COURT.y), "#262d4a").position(COURT.div(2)),
    Text(240, 10).text(player.score, String).fontSize(56).fontColor("#4cc9f0"),
    Text(400, 10).text(rival.score, String).fontSize(56).fontColor("#ff6b8b"),
    Block("Player", PADDLE, "#4cc9f0").position(() => [LEFT, player.y.value]),
    Block("Rival", PADDLE, "#ff6b8b").position(() => [RIGHT, rival.y.value]),
    Block("Ball", BALL, "white").position(ball),
    If(isWaiting, Text(320, 260).text(prompt).fontSize(20)),
    BfxrSound$("blip").variation(0.05).ref(blip),
    Controls(),
  )
    .onAction(actions, "serve", serve)
    .onPhysicsProcess((_, delta) => play(delta));
});

export default defineGame({ title: "Pong", size: [640, 360], background: "#12162b", actions, root: Pong });
