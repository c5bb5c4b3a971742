import {
  Action,
  Actions,
  Area2D$,
  Button$,
  CanvasLayer$,
  CharacterBody2D$,
  CircleShape2D$,
  CollisionShape2D$,
  ForEach,
  HSlider$,
  If,
  JoyAxis,
  JoyButton,
  Key,
  Label$,
  Node2D$,
  Panel$,
  PanelContainer$,
  RectangleShape2D$,
  SafeArea,
  Sprite2D$,
  StaticBody2D$,
  StyleBoxFlat$,
  Theme,
  TouchButton,
  TouchStick,
  VBoxContainer$,
  Vector2,
  component,
  defineGame,
  inputDevice,
  state,
  type Child,
  type Vector2Like,
} from "gdview";

const actions = Actions(
  Action("left", Key("left"), Key("a"), JoyAxis("leftX", -1)),
  Action("right", Key("right"), Key("d"), JoyAxis("leftX", 1)),
  Action("up", Key("up"), Key("w"), JoyAxis("leftY", -1)),
  Action("down", Key("down"), Key("s"), JoyAxis("leftY", 1)),
  Action("pause", Key("escape"), JoyButton("start")),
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

const theme = Theme({
  Sheet: { base: "PanelContainer", panel: StyleBoxFlat$().bgColor("#0d1326").cornerRadius(12).contentMargin(17) },
  Scrim: { base: "Control", colors: { color: "#0002" } },
});

const Menu = (title: string, ...content: Child[]) =>
  VBoxContainer$(Label$().text(title).fontSize(28).horizontalAlignment("center"), content)
    .spacing(10)
    .minSize([200, 0]);

const Choice = (text: string, onPressed: () => unknown) =>
  Button$().text(text).minSize([0, 40]).autofocus().onSignal("pressed", onPressed);

const Coins = component(() => {
  const coins = state(COINS);
  const speed = state(220);
  const paused = state(false);
  const collect = (id: number) => (coins.value = coins.value.filter((coin) => coin.id !== id));

  const PauseMenu = (close: () => void) =>
    Menu(
      "Paused",
      Label$().text(() => `Speed: ${speed.value}`),
      HSlider$("Speed").minValue(100).maxValue(500).step(20).value(speed).minSize([0, 24]),
      Choice("Resume", close),
    );
  const WinMenu = () =>
    PanelContainer$(
      Menu(
        "All yours!",
        Choice("Play again", () => (coins.value = COINS)),
      ),
    )
      .themeTypeVariation("Sheet")
      .anchors("center");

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
      SafeArea(
        Label$("Score")
          .text(() => `Coins ${COINS.length - coins.value.length} / ${COINS.length}`)
          .fontSize(20)
          .position([24, 16]),
        Label$()
          .text("Arrows move, Esc pauses")
          .fontColor("#7f8fb8")
          .position([24, 318])
          .visible(() => inputDevice() === "keyboard"),
        TouchStick({ left: "left", right: "right", up: "up", down: "down", size: 112 })
          .name("Stick")
          .anchorsAndOffsets("bottomLeft", { margin: 16 }),
        TouchButton("pause", { text: "II", size: 48 }).name("Pause").anchorsAndOffsets("topRight", { margin: 16 }),
        If(() => coins.value.length === 0, WinMenu),
      )
        .theme(theme)
        .sheet(paused, PauseMenu, { pause: true, label: "Paused" }),
    ).onAction(actions, "pause", () => (paused.value = true)),
  );
});

export default defineGame({ title: "Coins", size: [640, 360], background: "#1a2342", actions, root: Coins });
