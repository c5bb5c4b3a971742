import { signal } from "@preact/signals-core";
import { application } from "../../common/application.js";
import { Control$, MarginContainer$, component, type Child, type MarginContainerView } from "../../dsl/index.js";
import { DisplayServer, OS, Vector2, type MarginContainer } from "../../godot/index.js";
import { sceneTree } from "../../godot/internal.js";
import { state, untracked, type Signal } from "../../reactive/index.js";

/** How many pixels are covered at each edge. */
export interface ScreenInsets {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

interface Screen {
  /** In the window's pixels. Undefined where the engine knows them itself. */
  readonly insets: Signal<ScreenInsets | undefined>;
  readonly resizes: Signal<number>;
  onFirstUse?: () => void;
}

/** Counts the window's changes of size, while anything follows them. No signal tells of one that only changes the bars. */
function countResizes(): Signal<number> {
  let size = "";
  function compare(): void {
    const before = size;
    size = String(sceneTree().root.size);
    if (size !== before) count.value++;
  }
  const count = signal(0, {
    watched: () => void sceneTree().connect("process_frame", compare),
    unwatched: () => sceneTree().disconnect("process_frame", compare),
  });
  return count;
}

const create = (): Screen => ({ insets: state(), resizes: countResizes() });

/** For platforms and the test kit: tells how many of the window's pixels are covered. */
export function setScreenInsets(insets: ScreenInsets): void {
  application.part(create).insets.value = insets;
}

/** For platforms: calls `start` once the game shows that it keeps to the safe area. */
export function whenSafeAreaIsUsed(start: () => void): void {
  application.part(create).onFirstUse = start;
}

function enginesInsets(window: Vector2): ScreenInsets {
  // On a desktop the engine's safe area is that of the screen, less its task bar.
  if (!OS.hasFeature("mobile")) return { left: 0, top: 0, right: 0, bottom: 0 };
  const { position, end } = DisplayServer.getDisplaySafeArea();
  return { left: position.x, top: position.y, right: window.x - end.x, bottom: window.y - end.y };
}

/**
 * How much of each edge of the game a phone's notch, rounded corners or home bar cover, in the game's pixels. A binding
 * that calls this follows it.
 */
export function safeAreaInsets(): ScreenInsets {
  const screen = application.part(create);
  const { root } = sceneTree();
  const { onFirstUse } = screen;
  screen.onFirstUse = undefined;
  if (onFirstUse) untracked(onFirstUse);
  void screen.resizes.value;
  const window = Vector2(root.size.x, root.size.y);
  const { left, top, right, bottom } = screen.insets.value ?? enginesInsets(window);
  // Bars around the game take up some of the insets, or all.
  const toGame = root.getFinalTransform().affineInverse();
  const start = toGame.mul(Vector2(left, top));
  const rest = root.getVisibleRect().size.sub(toGame.mul(window.sub([right, bottom])));
  const whole = (pixels: number): number => Math.max(0, Math.ceil(pixels - 0.01));
  return { left: whole(start.x), top: whole(start.y), right: whole(rest.x), bottom: whole(rest.y) };
}

function safeArea(...children: Child[]): MarginContainerView<MarginContainer> {
  return MarginContainer$(Control$(children).mouseFilter("ignore"))
    .anchorRight(1)
    .anchorBottom(1)
    .mouseFilter("ignore")
    .watch(safeAreaInsets, (margins, insets) => {
      for (const [side, pixels] of Object.entries(insets)) margins.addThemeConstantOverride(`margin_${side}`, pixels);
    });
}

/**
 * Fills the screen, less what a notch or the like covers. Its children are anchored within that.
 * @example CanvasLayer$(SafeArea(Score().anchors("topLeft"), PauseButton().anchors("topRight")))
 */
export const SafeArea = /* @__PURE__ */ component("SafeArea", safeArea);
