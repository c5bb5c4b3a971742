import { Label$, Node2D$, Sprite2D$, Vector2, component, state } from "gdview";
import { Input } from "gdview/godot";

const SPEED = 240;
const REACH = 32;

const randomPlace = () => Vector2(40 + Math.random() * 560, 60 + Math.random() * 260);

export const Level = component(() => {
  const score = state(0);
  const coin = state(Vector2(440, 180));

  return Node2D$(
    Sprite2D$("Coin").res("texture", "res://coin.svg").position(coin),
    Sprite2D$("Player")
      .res("texture", "res://player.svg")
      .position([200, 180])
      .onProcess((player, delta) => {
        const direction = Input.getVector("ui_left", "ui_right", "ui_up", "ui_down");
        player.position = player.position.add(direction.mul(SPEED * delta));
        if (player.position.distanceTo(coin.value) < REACH) {
          score.value += 1;
          coin.value = randomPlace();
        }
      }),
    Label$("Score")
      .position([16, 12])
      .text(() => (score.value === 0 ? "Use the arrow keys to fetch the coin" : `Coins: ${score.value}`)),
  );
});
