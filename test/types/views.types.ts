// Compiled by compiles.test.ts. Each @ts-expect-error fails that test if its line compiles.
import {
  Area2D$,
  Button$,
  Case,
  CollisionShape2D$,
  ForEach,
  HSlider$,
  If,
  Label$,
  Node2D$,
  RectangleShape2D$,
  Sprite2D$,
  StyleBoxFlat$,
  Switch,
  Vector2,
  Vector2i,
  component,
  state,
  type Child,
} from "gdview";
import { Button, Control, Input, Label, Node, Node2D, Performance, Sprite2D } from "gdview/godot";
import { expectTypeOf } from "vitest";

Sprite2D$("Player", Node2D$(), null, [false, Label$()])
  .position([1, 2])
  .modulate("red")
  .processMode("always")
  .texture("res://a.png");
// @ts-expect-error a wrong property
Sprite2D$().postion([1, 2]);
// @ts-expect-error another class's property
Sprite2D$().text("a");
// @ts-expect-error a wrong value
Sprite2D$().position("abc");
// @ts-expect-error a signal of the wrong type
Label$().text(state(1));
// @ts-expect-error a function of the wrong type
Label$().text(() => 1);
// @ts-expect-error a wrong enum name
Label$().horizontalAlignment("middle");
// @ts-expect-error a wrong signal
Button$().onSignal("presed", () => {});
// @ts-expect-error a resource of the wrong class
CollisionShape2D$().shape(StyleBoxFlat$());
// @ts-expect-error a resource is no child
Node2D$(RectangleShape2D$());
// @ts-expect-error an uncalled builder is no child
Node2D$(Label$);

Area2D$().onSignal("bodyEntered", (area, body) => {
  expectTypeOf(body).toEqualTypeOf<Node2D>();
  expectTypeOf(area.monitoring).toEqualTypeOf<boolean>();
});

const hp = state(1);
Label$()
  .bind("text", [hp, state("a")], (first, second) => first.toFixed() + second.trim())
  .text(hp, (n) => n.toFixed());
Sprite2D$().bind("position.x", hp).bind("rotation", state(Vector2.zero), "x").res("texture", "a.png");
// @ts-expect-error a number is no text
Label$().bind("text", hp);
// @ts-expect-error no such component
Sprite2D$().bind("position.q", hp);
// @ts-expect-error no resource goes there
Sprite2D$().res("position", "a.png");

Label$().ref(state<Label | null>(null)).ref(state<Control>());
// @ts-expect-error a label is no button
Label$().ref(state<Button | null>(null));

const Volume = component(({ content }: { content: Child }) => HSlider$(content));
expectTypeOf(Volume({ content: null }).value(3).toNode().tickCount).toEqualTypeOf<number>();
// @ts-expect-error a missing prop
Volume({});

If(state<{ name: string } | null>(null), (target) => Label$().text(() => target.value.name))
  .Else(Label$())
  .mode("destroy");
// @ts-expect-error no such mode
If(true, Label$()).mode("vanish");
Switch(state<"a" | "b">("a"), Case("a", Label$())).default(() => Label$());
// @ts-expect-error the source is never "c"
Switch(state<"a" | "b">("a"), Case("c", Label$()));
ForEach(state([{ id: 1 }]), (item) => {
  // @ts-expect-error a row's item is read-only
  item.value = { id: 2 };
  return null;
});

const sprite = new Sprite2D();
sprite.position = [1, 2];
expectTypeOf(sprite.position).toEqualTypeOf<Vector2>();
expectTypeOf(sprite.getParent()).toEqualTypeOf<Node | null>();
expectTypeOf(Performance.getMonitor("objectNodeCount")).toEqualTypeOf<number>();
Input.mouseMode = Input.MouseMode.captured;
// @ts-expect-error it would change only a copy
sprite.position.x += 1;
// @ts-expect-error an integer vector is its own type
const _whole: Vector2i = sprite.position;
// @ts-expect-error the signal has a boolean
new Button().toggled.connect((on: string) => on);

Label$().text([state(3), () => "hp"], (count, unit) => `${count.toFixed()} ${unit.trim()}`);
// @ts-expect-error the first source holds a number
Label$().text([state(3)], (count: string) => count);
