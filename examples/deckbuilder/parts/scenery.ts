import { CPUParticles2D$, CanvasItemMaterial$, Gradient$, GradientTexture2D$, Node2D$, Sprite2D$, tween } from "gdview";
import { SVGSprite$ } from "gdview/svg";
import { SCREEN } from "../look.js";

const halo = GradientTexture2D$()
  .gradient(Gradient$().offsets([0, 0.4, 1]).colors(["#ff9a4058", "#ff8a3c22", "#ff8a3c00"]))
  .fill("radial")
  .fillFrom([0.5, 0.5])
  .fillTo([1, 0.5]);

export const Glow = (radius: number) =>
  Sprite2D$()
    .texture(halo)
    .material(CanvasItemMaterial$().blendMode("add"))
    .scale([radius / 32, radius / 32])
    .onReady((glow) => tween(glow, (seq) => seq.to({ selfAlpha: 0.75 }, 0.5).to({ selfAlpha: 1 }, 0.3)).loop());

export const Torch = (size: number) =>
  Node2D$(
    Glow(size * 3.5),
    SVGSprite$("res://icons/torch.svg")
      .size(size)
      .wobble({ amount: size / 40, speed: 1.5 }),
  );

const Embers = () =>
  CPUParticles2D$()
    .amount(24)
    .lifetime(8)
    .preprocess(8)
    .emissionShape("rectangle")
    .emissionRectExtents(SCREEN.div(2))
    .position(SCREEN.div(2))
    .gravity([2, -6])
    .scaleAmountMin(1.5)
    .scaleAmountMax(3)
    .colorRamp(Gradient$().offsets([0, 0.3, 1]).colors(["#ffc85700", "#ffc857c0", "#ff8a3c00"]));

const Painting = (name: string) => SVGSprite$(`res://scenery/${name}.svg`).size(SCREEN).centered(false);

export const Night = () => Node2D$("Night", Painting("night"), Embers());

export const Hall = () =>
  Node2D$("Hall", Painting("hall"), Torch(60).position([76, 104]), Torch(60).position([1076, 104]), Embers());

/** A creature or a thing, standing on its position. */
export const Portrait = (name: string, height: number) =>
  SVGSprite$(`res://figures/${name}.svg`)
    .size([height * 2, height])
    .position([0, -height / 2]);

export const Shadow = (radius: number) =>
  Node2D$()
    .scale([1, 0.2])
    .onDraw((node) => node.drawCircle([0, -20], radius, "#0d081870"));
