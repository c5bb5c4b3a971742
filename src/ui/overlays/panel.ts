import {
  MarginContainer$,
  PanelContainer$,
  ScrollContainer$,
  VBoxContainer$,
  component,
  type Child,
  type PanelContainerView,
} from "../../dsl/index.js";
import {
  Color,
  Control,
  Vector2,
  type InputEvent,
  type PanelContainer,
  type ScrollContainer,
} from "../../godot/index.js";
import { onCleanup, state } from "../../reactive/index.js";
import { play } from "../motion/play.js";
import type { Placement } from "./placement.js";

/** A scroll container clips, and the focus ring reaches beyond its control. */
const RING = 3;

/** How far an arrow scrolls a panel that has nothing to focus. */
const SCROLL_STEP = 48;

/** A lone child gets all the height that the panel has. Returns whether it has no size of its own. */
function stretchLoneChild(column: Control): boolean {
  const child = column.getChildCount() === 1 ? column.getChild(0) : null;
  if (!(child instanceof Control) || !child.visible) return false;
  if (child.sizeFlagsVertical === Control.SizeFlags.fill) child.sizeFlagsVertical = "expandFill";
  return child.getCombinedMinimumSize().isZeroApprox() && child.getChildCount() > 0;
}

/** Fades a control in, as long as the running view lasts. */
export function fadeIn(control: Control): void {
  onCleanup(play(0.15, (share) => (control.modulate = Color(1, 1, 1, share))));
}

/** A panel as large as its content, at the place that `place` gives it. What the window has no room for scrolls. */
export function FloatingPanel(type: string, place: Placement, content: Child): PanelContainerView<PanelContainer> {
  return component(type, () => {
    const [panel, scroll, column] = [state<PanelContainer>(), state<ScrollContainer>(), state<Control>()];

    function fit(): void {
      if (!panel.value?.isInsideTree() || !scroll.value || !column.value) return;
      const window = panel.value.getViewportRect();
      const frame = panel.value.getThemeStylebox("panel")?.getMinimumSize() ?? Vector2.zero;
      const wanted = column.value
        .getCombinedMinimumSize()
        .add(frame)
        .add([2 * RING, 2 * RING])
        .ceil();
      // Content that is laid out by anchors takes whatever room it is given.
      const fillsWindow = stretchLoneChild(column.value) && type === "Sheet";
      let rect = place(fillsWindow ? window.size : wanted, window);
      if (rect.size.y < wanted.y) {
        const bar = scroll.value.getVScrollBar()?.getCombinedMinimumSize().x ?? 0;
        rect = place(wanted.add([bar, 0]), window);
      }
      panel.value.size = rect.size;
      panel.value.position = rect.position;
    }

    function scrollByArrows(_: Control, event: InputEvent): void {
      const steps = Number(event.isActionPressed("ui_down", true)) - Number(event.isActionPressed("ui_up", true));
      if (scroll.value && steps !== 0) scroll.value.scrollVertical += steps * SCROLL_STEP;
    }

    return PanelContainer$(
      ScrollContainer$(
        MarginContainer$(VBoxContainer$(content).ref(column))
          .padding(RING)
          .size("expandFill")
          .onSignal("minimumSizeChanged", fit),
      )
        .followFocus(true)
        .ref(scroll),
    )
      .themeTypeVariation(type)
      .ref(panel)
      .onSignal("guiInput", scrollByArrows)
      .onReady(fit)
      .onProcess(fit);
  })();
}
