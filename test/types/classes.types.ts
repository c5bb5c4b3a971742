import { Color, GNode, Label$, child, customSignal, exported, required, state, trait, type Implements } from "gdview";
import { Button, Node, Node2D, Sprite2D, StaticBody2D, Vector2 } from "gdview/godot";

enum Team {
  Red,
  Blue,
}

class Player extends Node2D {
  health = 3;
  readonly id = 1;
  readonly coins = state(0);
  readonly speed = exported(200, { range: [0, 500] });
  readonly title = exported("Ada", { multiline: true });
  readonly tint = exported(Color.red);
  readonly mood = exported("calm", { enum: ["calm", "angry"] });
  readonly team = exported(Team.Red, { enum: Team });
  readonly hit = customSignal<[amount: number]>(this, "hit");
  readonly start = child(this, "Start", Button).onSignal("toggled", (button, isOn) => this.begin(button, isOn));
  onDone?: (score: number) => void;

  override async _ready() {
    super._ready();
    const amount: number = await this.hit;
    const again: number = await this.waitFor(this.hit);
    return amount + again;
  }
  begin(button: Button, isOn: boolean) {
    return isOn && button.text === this.start.value.text;
  }
}

const view = GNode(Player, "Hero", Label$()).position([1, 2]).health(4).coins(state(1)).speed(5).rotation(1);
view
  .tint("blue")
  .title("Bo")
  .mood("angry")
  .team(Team.Blue)
  .onDone((score) => score.toFixed());
view.onSignal("hit", (player, amount) => (player.health -= amount));
const player: Player = view.toNode().clone();
// @ts-expect-error a field keeps its type
view.health("full");
// @ts-expect-error a read-only field is no modifier
view.id(2);
// @ts-expect-error nor is a method
view.begin(() => true);
// @ts-expect-error an enum has only its values
view.mood("sad");
// @ts-expect-error a signal keeps its arguments
player.hit.emit("hard");
// @ts-expect-error the default must be one of the values
exported("sad", { enum: ["calm", "angry"] });
exported("volume", 1).value = 2;

class Door extends Node {
  constructor(public key: string) {
    super();
  }
}
GNode(Door, "Door", { make: () => new Door("red") }, Label$()).key("blue");
GNode(Door, Label$(), { make: () => new Door("red") });
// @ts-expect-error its constructor needs an argument
GNode(Door, "Door");

export const sprites: Sprite2D[] = [...player.getChildren(Sprite2D), player.getNode("Art", Sprite2D)];
export const plain: (Node | null)[] = [...player.getChildren(), player.getNode("Art"), player.getChild(0)];
export const metas: [number | null, Vector2] = [
  player.getMetaValue("a", "number"),
  player.getMetaValueOrThrow("b", Vector2),
];
// @ts-expect-error the optional form may be null
player.getNodeOrNull("Art", Sprite2D).hide();

const Damageable = trait("Damageable", {
  base: Node2D,
  requires: { health: required.property<number>(), takeDamage: required.method<(amount: number) => void>() },
  defaults: {
    kill() {
      this.takeDamage(this.health);
      this.hide();
    },
  },
});

export class Crate extends Damageable.mixInto(StaticBody2D) implements Implements<typeof Damageable> {
  health = 1;
  takeDamage(amount: number) {
    if (amount > 1) this.kill();
  }
}
// @ts-expect-error takeDamage is missing
export class Rock extends Node2D implements Implements<typeof Damageable> {
  health = 1;
}
// @ts-expect-error the base class is too general
Damageable.mixInto(Node);

GNode(Crate).health(2);
declare const body: Node;
if (body instanceof Damageable) body.takeDamage(body.position.x);
if (Damageable.is(body)) body.kill();
body.getDescendants(Damageable, (node) => node.health > 0).forEach((node) => node.kill());
