import { whenQuiet, addInputHandler } from "../../godot/internal.js";
import { ColorRect, Node, Shader, ShaderMaterial, isAlive, variant } from "../../godot/index.js";
import { withScope } from "../../reactive/index.js";
import type { TweenHandle } from "../handle.js";
import type { Sequence } from "../sequence.js";
import { tween } from "../tween.js";
import type { Request } from "./request.js";

const KINDS = ["fade", "wipe", "irisOut"];

/** `progress` goes from 0 to 1 as the screen is covered, and on to 2 as it is uncovered. */
const SHADER = `shader_type canvas_item;
render_mode unshaded;
uniform int kind;
uniform float progress;
uniform vec2 center;

void fragment() {
  vec2 size = 1.0 / fwidth(UV);
  float cover = 1.0 - abs(1.0 - progress);
  if (kind == 1) {
    cover = step(progress - 1.0, UV.x) * step(UV.x, progress);
  } else if (kind == 2) {
    float farthest = length(max(center, 1.0 - center) * size) + 1.0;
    cover = clamp(length((UV - center) * size) + 1.0 - farthest * (1.0 - cover), 0.0, 1.0);
  }
  COLOR.a *= cover;
}
`;

/** Swallows presses. Releases pass, or a key that was held when the transition began would seem held for ever. */
function blockPresses(overlay: Node): () => void {
  const blocker = new Node();
  blocker.processMode = "always";
  addInputHandler(blocker, "input", (event) => void (event.isPressed() && blocker.getViewport()?.setInputAsHandled()));
  // The last node of a viewport is the first to get input, and an internal one stays last.
  whenQuiet(() => void (isAlive(overlay) && overlay.getViewport()?.addChild(blocker, false, "back")));
  return () => void (isAlive(blocker) && blocker.free());
}

/** The rectangle that covers the screen. */
export class Overlay {
  readonly #rect: ColorRect;
  readonly #material = new ShaderMaterial();
  #unblock: (() => void) | undefined;

  constructor(rect: ColorRect) {
    this.#rect = rect;
    const shader = new Shader();
    shader.code = SHADER;
    this.#material.shader = shader;
    rect.material = this.#material;
    rect.visible = false;
    rect.setAnchorsPreset("fullRect");
  }

  show({ kind, color, center, blockInput }: Request): void {
    this.#material.setShaderParameter("kind", KINDS.indexOf(kind));
    this.#material.setShaderParameter("progress", variant("float", 0));
    this.#material.setShaderParameter("center", center);
    Object.assign(this.#rect, { color, visible: true, mouseFilter: blockInput ? "stop" : "ignore" });
    if (blockInput) this.#unblock = blockPresses(this.#rect);
  }

  hide(): void {
    this.#unblock?.();
    this.#unblock = undefined;
    if (isAlive(this.#rect)) this.#rect.visible = false;
  }

  moveTo(progress: number, seconds: number): TweenHandle {
    return this.#play((sequence) => sequence.to({ shader: { progress } }, seconds));
  }

  /** Takes at least until the next frame. */
  wait(seconds: number): TweenHandle {
    return this.#play((sequence) => sequence.wait(seconds));
  }

  /** It belongs to the overlay, not to whichever component asked for the transition. */
  #play(steps: (sequence: Sequence<ColorRect>) => unknown): TweenHandle {
    return withScope(undefined, () => tween(this.#rect, steps).ignoreTimeScale());
  }
}
