import {
  Area3D$,
  BoxShape3D,
  CPUParticles2D$,
  CapsuleShape2D,
  CharacterBody2D$,
  CircleShape2D,
  CollisionShape2D$,
  Color,
  ColorRect$,
  GradientTexture2D$,
  If,
  MeshInstance3D$,
  Node2D$,
  ParticleConfig,
  RayCast2D$,
  RectangleShape2D,
  SegmentShape2D,
  SeparationRayShape2D,
  Shader$,
  StaticBody2D$,
  Vector2,
  Vector3,
  WorldBoundaryShape2D,
  batch,
  collisionLayers,
  layerBits,
  state,
} from "gdview";
import { Engine, GradientTexture2D, Label, PackedScene, Sprite2D } from "gdview/godot";
import { engineCalls, render } from "gdview/testing";
import { describe, expect, test } from "vitest";

const assets = new URL("assets", import.meta.url);
const built = async (view) => (await render(view, { assets })).root.getChild(0) as never as Record<string, never>;

describe("collision", () => {
  const Layer = collisionLayers("player", "walls", "ghosts");

  test("layers by name, in 2D and 3D", async () => {
    const mask = state<"alpha" | "omega">("alpha");
    for (const builder of [CharacterBody2D$, Area3D$]) {
      const body = await built(builder().collisionLayer("gamma").collisionMask(["beta", "delta", 64]));
      expect([body.collisionLayer, body.collisionMask]).toEqual([4, 74]);
    }
    const ray = await built(RayCast2D$().collisionMask(mask));
    mask.value = "omega";
    expect(ray.collisionMask).toBe(2 ** 23);
    const { last } = collisionLayers({ last: 32 });
    expect((await built(StaticBody2D$().collisionLayer(last | 1))).collisionLayer).toBe(2 ** 31 + 1);
  });

  test("a body stops at the layers of its mask only", async () => {
    const wall = (x, layer) =>
      StaticBody2D$(CollisionShape2D$().shape(RectangleShape2D({ w: 10, h: 100 })))
        .position([x, 0])
        .collisionLayer(layer);
    const hero = CharacterBody2D$("Hero", CollisionShape2D$().shape(CircleShape2D({ radius: 5 })))
      .collisionMask([Layer.walls])
      .onPhysicsProcess((body) => body.moveAndCollide([10, 0]));
    const app = await render([wall(30, Layer.ghosts), wall(80, Layer.walls), hero]);
    await app.frames(12);
    expect(app.find("Hero").position.x).toBeCloseTo(70, 0);
  });

  test("bad layers are named", () => {
    expect(() => layerBits("gama" as never)).toThrow('Did you mean "gamma"');
    expect(() => collisionLayers("a", "a")).toThrow("a name of its own");
    expect(() => collisionLayers({ far: 33 })).toThrow("from 1 to 32");
  });

  test("shape helpers set their properties and follow signals", async () => {
    await render(null);
    const size = state(10);
    const box = BoxShape3D({ w: size, h: 2, d: 3 }).toResource();
    const capsule = CapsuleShape2D({ radius: size, height: 50 }).toResource();
    size.value = 40;
    size.value = 5;
    expect([box.size, capsule.radius, capsule.height]).toEqual([Vector3(5, 2, 3), 5, 50]);
    expect(SegmentShape2D({ a: [1, 2], b: [3, 4] }).toResource().b).toEqual(Vector2(3, 4));
    expect(SeparationRayShape2D({ length: 7 }).toResource().length).toBe(7);
    expect(WorldBoundaryShape2D({ normal: [1, 0], distance: 2 }).toResource().distance).toBe(2);
    expect(() => CircleShape2D({ raduis: 1 } as never)).toThrow('Did you mean "radius"');
  });
});

describe("groups, metadata and scenes", () => {
  test("a bound group is left, unless another modifier names it", async () => {
    const team = state("red");
    const node = await built(Node2D$().group(team).groups(["units", "blue"]));
    expect(Engine.getSceneTree().getNodesInGroup("red")).toEqual([node]);
    team.value = "blue";
    team.value = "green";
    expect(node.getGroups().sort()).toEqual(["blue", "green", "units"]);
  });

  test("only a persistent group is packed into a scene", async () => {
    const scene = await built(Node2D$().group("kept", { persistent: true }).group("dropped")).then((node) => {
      const packed = new PackedScene();
      packed.pack(node as never);
      return packed;
    });
    expect((await built(Node2D$().fromScene(scene))).getChild(0).getGroups()).toEqual(["kept"]);
  });

  test("metadata follows a signal", async () => {
    const value = state<number | null>(5);
    const node = await built(Node2D$().meta("coin_value", value));
    expect(node.getMeta("coin_value")).toBe(5);
    value.value = null;
    expect(node.hasMeta("coin_value")).toBe(false);
    await expect(built(Node2D$().meta("a b", 1))).rejects.toThrow('unlike "a b"');
  });

  test("fromScene adds the instance before the declared children", async () => {
    const shown = state(false);
    const children = [If(shown, Node2D$("Late")), Node2D$("Own")];
    const node = await built(Node2D$(children).fromScene("enemy.tscn", Sprite2D, (child) => (child.flipH = true)));
    shown.value = true;
    expect(node.getChildren().map((child) => child.name)).toEqual(["Enemy", "Late", "Own"]);
    expect([node.getChild(0).flipH, node.getChild(0).position]).toEqual([true, Vector2(3, 4)]);
    await expect(built(Node2D$().fromScene("enemy.tscn", Label))).rejects.toThrow("class Sprite2D, not Label");
    await expect(built(Node2D$().fromScene("enemi.tscn"))).rejects.toThrow('Did you mean "res://enemy.tscn"');
  });
});

describe("particles", () => {
  test.each(Object.keys(ParticleConfig))("the preset %s applies", async (name) => {
    const node = await built(CPUParticles2D$().particles(ParticleConfig[name]));
    expect([node.amount, node.initialVelocityMax]).toEqual([
      ParticleConfig[name].amount,
      ParticleConfig[name].initialVelocityMax,
    ]);
  });

  test("a new configuration leaves nothing of the old one, and own modifiers win", async () => {
    const config = state(ParticleConfig({ ...ParticleConfig.explosion, texture: GradientTexture2D$() }));
    const node = await built(CPUParticles2D$().amount(3).particles(config));
    expect([node.amount, node.explosiveness, node.texture instanceof GradientTexture2D]).toEqual([3, 1, true]);
    config.value = ParticleConfig.sparkle;
    expect([node.amount, node.explosiveness, node.texture]).toEqual([3, 0, null]);
    expect([node.initialVelocityMin, node.initialVelocityMax]).toEqual([15, 45]);
    await expect(built(CPUParticles2D$().particles({ ammount: 1 } as never))).rejects.toThrow('Did you mean "amount"');
  });
});

describe("shaders", () => {
  test("uniforms take the shader's types, and a change is one engine call", async () => {
    const glow = state(1);
    const uniforms = { glowAmount: glow, tint: "red", light: Color.blue, shift: [1, 2], noise: GradientTexture2D$() };
    const { material } = await built(ColorRect$().shader("glow.gdshader", uniforms));
    const values = ["tint", "light", "shift"].map((name) => material.getShaderParameter(name));
    expect(values).toEqual([Color.red, Vector3(0, 0, 1), Vector2(1, 2)]);
    expect(material.getShaderParameter("noise")).toBeInstanceOf(GradientTexture2D);
    expect(engineCalls(() => (glow.value = 0.5))).toBe(1);
    expect(material.getShaderParameter("glow_amount")).toBe(0.5);
  });

  test("a mesh takes inline code", async () => {
    const shader = Shader$().code("shader_type spatial; uniform float wave;");
    const mesh = await built(MeshInstance3D$().shader(shader, { wave: 2 }));
    expect(mesh.materialOverride.getShaderParameter("wave")).toBe(2);
  });

  test("a wrong name or value is an error", async () => {
    await expect(built(ColorRect$().shader("glow.gdshader", { tnit: "red" }))).rejects.toThrow('Did you mean "tint"');
    await expect(built(ColorRect$().shader("glow.gdshader", { shift: true }))).rejects.toThrow('uniform "shift"');
  });
});

describe("onDraw", () => {
  test("it draws once in a frame in which something it read has changed", async () => {
    const [radius, other, usesOther] = [state(1), state(0), state(false)];
    const drawn = [];
    const app = await render(
      Node2D$().onDraw((node) => {
        drawn.push(usesOther.value ? other.value : radius.value);
        node.drawCircle([0, 0], 4, "red");
      }),
    );
    radius.value = 2;
    radius.value = 3;
    await app.frames(2);
    other.value = 7;
    await app.frames(2);
    expect(drawn).toEqual([1, 3]);
    usesOther.value = true;
    await app.frames();
    other.value = 8;
    await app.frames();
    expect(drawn).toEqual([1, 3, 7, 8]);
  });

  test("it rests in a hidden branch, and recovers from an error", async () => {
    const target = state<{ x: number } | null>({ x: 1 });
    const drawn = [];
    const app = await render(
      If(
        target,
        Node2D$("Mark").onDraw(() => drawn.push(target.value.x.toFixed())),
      ),
    );
    batch(() => (target.value = null));
    await app.frames(2);
    target.value = {} as never;
    await expect(app.frames(2)).rejects.toThrow('Node2D "Mark"');
    target.value = { x: 2 };
    await app.frames(2);
    expect(drawn).toEqual(["1", "2"]);
  });
});
