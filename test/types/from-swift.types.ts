// Each feature of SwiftGodotBuilder, under its own name, translated by the rules of docs/from-swift.md.
import * as g from "gdview";
import { AseSprite, AseSprite$ } from "gdview/aseprite";
import { BfxrSound$ } from "gdview/bfxr";
import { Engine, Node2D, Shader, ShaderMaterial, Sprite2D, type Button, type Node } from "gdview/godot";
import { LDExported, LDLevelView, LDProject } from "gdview/ldtk";
import { SVGInflate, SVGNoise, SVGSprite$ } from "gdview/svg";

declare const node: Node;
declare const button: Button;
const [count, limit, flag] = [g.state(1), g.state(2), g.state(false)];

class Custom extends Node2D {
  constructor(readonly config: number) {
    super();
  }
}
g.GNode(Custom, "Name", { make: () => new Custom(1) }, g.Node$());
g.Sprite2D$()
  .res("material", "glow.tres")
  .withResource("glow.gdshader", Shader, (sprite, shader) => {
    sprite.material = Object.assign(new ShaderMaterial(), { shader });
  });
g.Area2D$().onSignal("bodyShapeEntered", (_area, _rid, _body, index, local) => index + local);
g.Label$().bind("text", count, limit, (a, b) => `${a.toFixed()}/${b.toFixed()}`);
g.CheckBox$().pressed(flag);
g.OptionButton$().selected(count);

g.Control$()
  .anchors("center")
  .offsets("topRight")
  .anchorsAndOffsets("fullRect", { margin: 10 })
  .anchor({ top: 0, right: 1, bottom: 1, left: 0 })
  .offset({ top: 12, right: -12, bottom: -12, left: 12 })
  .sizeH("expandFill")
  .size("expandFill", "shrinkCenter")
  .size("expandFill")
  .theme(g.Theme({ Label: { colors: { fontColor: g.Color.white }, fontSizes: { fontSize: 16 } } }))
  .styleBox("focus", g.StyleBoxFlat$().borderWidth(2).cornerRadius(8).contentMargin(2).expandMargin(1).shadowSize(12));
g.StyleBoxTexture$({ texture: "panel.png" });
g.CharacterBody2D$()
  .collisionLayer("alpha")
  .collisionMask(["beta", "omega"])
  .collisionMask(1 | 4);
g.Node2D$()
  .group("a", { persistent: true })
  .groups(["b"])
  .fromScene("enemy.tscn", (child) => child.name);

g.CollisionShape2D$()
  .shape(g.RectangleShape2D({ w: 5, h: 9 }))
  .shape(g.CapsuleShape2D({ radius: 1, height: 5 }))
  .shape(g.SegmentShape2D({ a: [0, 0], b: [1, 1] }))
  .shape(g.SeparationRayShape2D({ length: 9 }))
  .shape(g.WorldBoundaryShape2D({ normal: [0, -1], distance: 0 }));

node.getChildren(Sprite2D)[0].flipH = node.getChild(Sprite2D)?.flipH ?? node.getNode("Enemy", Sprite2D).flipH;
node.getNodes({ inGroup: "enemies" });
node.getParents(Node2D);
node.queryMeta({ key: "type", value: "spawn" });
node.queryMetaKey("marker");
node.getMetaValue("coin_value");
Engine.onNextFrame(() => Engine.onNextPhysicsFrame(() => Engine.getSceneTree()));

const burst = g.ParticleConfig({
  amount: 20,
  lifetime: 0.8,
  direction: [0, -1],
  initialVelocityMin: 100,
  color: "orange",
});
g.CPUParticles2D$().amount(burst.amount).direction(burst.direction).color(burst.color);
g.CPUParticles2D$().amount(g.ParticleConfig.explosion.amount);

g.Actions(
  g.Action("jump", g.Key("space"), g.JoyButton("a", { device: 0 })),
  g.Action("shoot", g.MouseButton(1), g.Key("leftCtrl")),
  g.ActionRecipes.axisUD({ namePrefix: "move", device: 0, axis: "leftY", dz: 0.2, keyDown: "s", keyUp: "w" }),
).install({ clearExisting: true });
count.value = g.Action("jump").isJustPressed ? g.Action("shoot").strength : 0;
g.RuntimeAction.axis({ negative: "move_left", positive: "move_right" });
g.RuntimeAction.vector({ negativeX: "l", positiveX: "r", negativeY: "u", positiveY: "d" });

const visits = g.DialogState({ visitCount: 2 });
const Guard = g.Speaker("Guard");
const runner = new g.DialogRunner(
  g.Dialog(
    "guard",
    g.Branch(
      "main",
      g.When(() => visits.isFirstVisit, Guard("Hello")),
    ),
  ),
);
runner.onLine = (line) => `${line.speaker}: ${line.text}`;
g.Node$().onEvent(g.DialogBusEvent, (_, event) => event.type === "emitted" && event.name === "payGold");

const Item = LDExported("Item", ["Knife", "Boots"]);
LDLevelView(LDProject.load("res://game.ldtk"), { level: "Level_0" })
  .onSpawn("Player", (entity, level, project) => {
    entity.field("loot")?.asEnumArray(Item);
    entity.field("spawn")?.asVector2({ gridSize: 16 });
    return g
      .CharacterBody2D$(g.Sprite2D$().anchor([16, 22], { within: entity.size, pivot: entity.pivotVector }))
      .position(entity.position)
      .collisionMask(project.collisionLayer("walls", level));
  })
  .onSpawned((spawned, entity) => spawned.addChild(g.Label$().text(entity.identifier).toNode()));

SVGSprite$()
  .path("icon.svg")
  .colors([g.Color.red, "darkRed"])
  .stroke("white", { width: 2 })
  .colorCycle(["red", "orange"], { speed: 2 })
  .dualColorCycle({ fill: ["red"], stroke: ["blue"] })
  .svgEffects(SVGInflate({ amount: 3 }), SVGNoise({ amount: 1.5 }))
  .melt({ progress: count });
new AseSprite("character.json", {
  layer: "Body",
  timing: "delaysGCD",
  trimming: "applyPivotOrCenter",
  autoplay: "Idle",
});
AseSprite$("player", { layer: "Main" }).configure((sprite) => sprite.play("Walk"));
BfxrSound$("res://laser.bfxr")
  .frequencyStart(count)
  .onReady((sound) => sound.playSound());

const screen = g.TransitionState();
g.TransitionManager({ state: screen });
screen.irisOutTransition({
  center: [0.3, 0.6],
  holdDuration: 0.3,
  waitForResume: true,
  onMidpoint: () => screen.resume(),
});
g.Node$().onEvent(g.TransitionEvent, (_, event) => event.type === "midpoint");

const current = g
  .tween(button, { scale: [1.1, 1.1], minSize: [1, 1], pivotOffset: [2, 2], selfAlpha: 0 }, 0.1)
  .ease("out");
g.tween(button, { rotationDegrees: 90, globalPosition: [0, 0] }, 0.1, { killing: current }).onFinished(() =>
  button.queueFree(),
);
g.Button$()
  .tweenToggle(flag, "scale", { whenTrue: [1.1, 1.1], whenFalse: [1, 1], duration: 0.1 })
  .tweenWhen(count, (tab) => g.tween(tab, { alpha: 1 }, 0.1), {
    equals: 0,
    otherwise: (tab) => g.tween(tab, { alpha: 0 }, 0.1),
  })
  .tweenOnChange(count, (bar, health) => g.tween(bar, { scaleX: health / 100 }, 0.2));
