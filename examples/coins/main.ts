import {
  Action,
  Actions,
  Area2D$,
  Button$,
  CanvasLayer$,
  CenterContainer$,
  CharacterBody2D$,
  CircleShape2D$,
  CollisionShape2D$,
  ForEach,
  HSlider$,
  If,
  Key,
  Label$,
  Node2D$,
  Panel$,
  PanelContainer$,
  RectangleShape2D$,
  Sprite2D$,
  StaticBody2D$,
  StyleBoxFlat$,
  VBoxContainer$,
  Vector2,
  component,
  defineGame,
  effect,
  state,
  type Child,
  type Vector2Like,
} from "gdview";
import { Engine } from "gdview/godot";

const actions = Actions(
  Action("left", Key("left"), Key("a")),
  Action("right", Key("right"), Key("d")),
  Action("up", Key("up"), Key("w")),
  Action("down", Key("down"), Key("s")),
  Action("pause", Key("escape")),
);

const COINS = [
  [200, 180],
  [320, 180],
  [440, 180],
  [560, 180],
  [560, 290],
  [320, 290],
  [320, 80],
].map(([x, y], id) => ({ id, at: Vector2(x, y) }));

const Wall = component((centre: Vector2Like, size: Vector2) =>
  StaticBody2D$(
    CollisionShape2D$().shape(RectangleShape2D$().size(size)),
    Panel$().position(size.div(-2)).size(size).panelStyle(StyleBoxFlat$().bgColor("#34436e").cornerRadius(6)),
  ).position(centre),
);

const Menu = component((title: string, ...content: Child[]) =>
  CenterContainer$(
    PanelContainer$(
      VBoxContainer$(Label$().text(title).fontSize(28).horizontalAlignment("center"), content).spacing(10),
    )
      .minSize([240, 0])
      .panelStyle(StyleBoxFlat$().bgColor("#0d1326").cornerRadius(12).contentMargin(20)),
  ).anchors("fullRect"),
);

const Coins = component(() => {
  const coins = state(COINS);
  const speed = state(220);
  const paused = state(false);
  const collect = (id: number) => (coins.value = coins.value.filter((coin) => coin.id !== id));

  effect(() => (Engine.getSceneTree().paused = paused.value));

  return Node2D$(
    "Game",
    Wall([320, 0], Vector2(640, 20)),
    Wall([320, 360], Vector2(640, 20)),
    Wall([0, 180], Vector2(20, 360)),
    Wall([640, 180], Vector2(20, 360)),
    Wall([440, 100], Vector2(120, 24)),
    Wall([190, 270], Vector2(120, 24)),

    ForEach(coins, (coin) =>
      Area2D$(
        "Coin",
        Sprite2D$().texture("res://coin.svg").scale([0.5, 0.5]),
        CollisionShape2D$().shape(CircleShape2D$().radius(12)),
      )
        .position(() => coin.value.at)
        .onSignal("bodyEntered", () => collect(coin.value.id)),
    ),

    CharacterBody2D$(
      "Player",
      Sprite2D$().texture("res://player.svg").scale([0.5, 0.5]),
      CollisionShape2D$().shape(CircleShape2D$().radius(14)),
    )
      .position([80, 180])
      .motionMode("floating")
      .onPhysicsProcess((player) => {
        player.velocity = actions.vector("left", "right", "up", "down").mul(speed.value);
        player.moveAndSlide();
      }),

    CanvasLayer$(
      "Hud",
      Label$("Score")
        .text(() => `Coins ${COINS.length - coins.value.length} / ${COINS.length}`)
        .fontSize(20)
        .position([24, 16]),
      Label$().text("Arrows move, Esc pauses").fontColor("#7f8fb8").position([24, 318]),
      If(paused, () =>
        Menu(
          "Paused",
          Label$().text(() => `Speed: ${speed.value}`),
          HSlider$("Speed").minValue(100).maxValue(500).step(20).value(speed),
          Button$()
            .text("Resume")
            .onSignal("pressed", () => (paused.value = false)),
        ),
      ),
      If(
        () => coins.value.length === 0 && !paused.value,
        () =>
          Menu(
            "All yours!",
            Button$()
              .text("Play again")
              .onSignal("pressed", () => (coins.value = COINS)),
          ),
      ),
    )
      .processMode("always")
      .onAction(actions, "pause", () => (paused.value = !paused.value)),
  );
});

export default defineGame({ title: "Coins", size: [640, 360], background: "#1a2342", actions, root: Coins });
