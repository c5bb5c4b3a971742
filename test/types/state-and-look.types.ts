import {
  Action,
  Actions,
  Button$,
  CharacterBody2D$,
  Color,
  Control$,
  ForEach,
  Key,
  Label$,
  Node$,
  ParticleConfig,
  Sprite2D$,
  StyleBoxFlat$,
  Theme,
  Vector2,
  axisLR,
  collisionLayers,
  component,
  createContext,
  createEventBus,
  createStore,
  inject,
  prefs,
  state,
} from "gdview";
import type { Node2D } from "gdview/godot";

const actions = Actions(Action("jump", Key("space")), axisLR({ namePrefix: "move" }));
actions.axis("move_left", "move_right");
// @ts-expect-error -- a typo
actions.isPressed("jmup");
// @ts-expect-error -- the other recipe's name
actions.axis("move_up", "move_right");
// @ts-expect-error -- a typo
Node$().onAction(actions, "jmup", () => {});
// @ts-expect-error -- a typo
Key("spcae");

const bus = createEventBus<{ type: "died" } | { type: "scored"; points: number }>();
Node$().onEvent(bus, (_, event) => event.points, { match: "scored" });
Node$().onEvent(bus, { match: "scored" }, (_, event) => event.points);
Node$().onEvent(bus, { match: ["scored"] }, (_, event) => event.points);
Node$().onEvent(bus, { match: (event) => event.type === "scored" }, (_, event) => event.points);
Node$().onEvent(bus, (_, event) => event.type, { match: (event) => event.type === "scored" });
// @ts-expect-error -- not every event has points
Node$().onEvent(bus, (_, event) => event.points);

interface Party {
  readonly members: readonly { readonly node: Node2D; readonly at: Vector2 }[];
}
const party: Party = { members: [] };
const store = createStore(party, (draft, node: Node2D) => {
  draft.members.push({ node, at: node.position });
  // @ts-expect-error -- a value type is not drafted
  draft.members[0].at.x = 1;
});
// @ts-expect-error -- no such event
store.commit(5);
createStore({ n: 0 }, (draft, by: number) => (draft.n += by), {
  history: { ignore: (by) => by > 1 },
}).value.n.toFixed();

prefs("volume", 0.5).value = 1;
// @ts-expect-error -- a number
prefs("volume", 0.5).value = "loud";

const Team = createContext<string>("Team");
component(() => [Label$().text(inject(Team))])().provide(Team, "red");
ForEach([1], () => Label$()).provide(Team, "red");
// @ts-expect-error -- a string
Label$().provide(Team, 1);

Control$()
  .size([1, 2])
  .size(Vector2(1, 2))
  .size("expandFill")
  .size(state([1, 2] as const))
  .size("fill", "shrinkEnd")
  .offset({ top: 1 });
Sprite2D$().offset([1, 2]);
// @ts-expect-error -- a typo
Control$().anchors("centre");

Theme({ fontSize: 3, Label: { colors: { fontColor: Color.white } }, Title: { base: "Label", fontSize: () => 3 } });
Button$()
  .theme({ fontSize: 3 })
  .theme({ Label: { fontColor: "red" } })
  .styleBox("hover", StyleBoxFlat$())
  .fontSize(3)
  .text("");
// @ts-expect-error -- a typo
Theme({ Label: { fontSize: 3, fontColour: "red" } });
// @ts-expect-error -- a button's item
Theme({ Label: { fontSize: 3, hover: StyleBoxFlat$() } });
// @ts-expect-error -- a typo
Theme({ Lable: { fontSize: 3 } });
// @ts-expect-error -- a number
Theme({ Label: { fontSize: "big" } });

const Layer = collisionLayers("walls");
CharacterBody2D$().collisionLayer("alpha").collisionMask([Layer.walls, "beta"]);
// @ts-expect-error -- a typo
CharacterBody2D$().collisionLayer("alfa");
// @ts-expect-error -- a typo
ParticleConfig({ ammount: 3 });
