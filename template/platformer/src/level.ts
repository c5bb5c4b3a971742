import {
  Area2D$,
  CanvasLayer$,
  CircleShape2D,
  CollisionShape2D$,
  ColorRect$,
  ForEach,
  Label$,
  Node2D$,
  RectangleShape2D,
  Sprite2D$,
  StaticBody2D$,
  component,
  state,
  type Vector2,
} from "gdview";
import { TILE, levelSize, placesOf } from "./map.js";
import { Player } from "./player.js";

const COINS = placesOf("o").map((place, id) => ({ id, place }));

const Ground = (place: Vector2) =>
  StaticBody2D$(
    ColorRect$()
      .color("#3f6b4f")
      .size([TILE, TILE])
      .position([-TILE / 2, -TILE / 2]),
    CollisionShape2D$().shape(RectangleShape2D({ w: TILE, h: TILE })),
  ).position(place);

const Coin = component(({ onTaken }: { onTaken: () => void }) =>
  Area2D$(
    "Coin",
    Sprite2D$().texture("res://coin.svg"),
    CollisionShape2D$().shape(CircleShape2D({ radius: 14 })),
  ).onSignal("bodyEntered", onTaken),
);

export const Level = component(() => {
  const coins = state(COINS);
  const take = (id: number) => (coins.value = coins.value.filter((coin) => coin.id !== id));

  function caption() {
    const taken = COINS.length - coins.value.length;
    if (taken === 0) return "Run with the arrow keys, and jump with Space";
    return taken === COINS.length ? "You have them all!" : `Coins: ${taken} of ${COINS.length}`;
  }

  return Node2D$(
    placesOf("#").map(Ground),
    ForEach(coins, (coin) => Coin({ onTaken: () => take(coin.value.id) }).position(() => coin.value.place)),
    Player({ start: placesOf("P")[0], levelSize }),
    CanvasLayer$(Label$("Score").position([52, 8]).text(caption)),
  );
});
