import {
  MarginContainer$,
  PanelContainer$,
  ScrollContainer$,
  VBoxContainer$,
  component,
  type Child,
  type PanelContainerView,
} from "../../dsl/index.js";
import { Color, Vector2, type Control, type PanelContainer, type ScrollContainer } from "../../godot/index.js";
import { onCleanup, state } from "../../reactive/index.js";
import { play } from "../motion/play.js";
import type { Placement } from "./placement.js";

/** A scroll container clips, and the focus ring reaches beyond its control. */
const RING = 3;

/** Fades a control in, as long as the running view lasts. */
export function fadeIn(control: Control): void {
  onCleanup(play(0.15, (share) => (control.modulate = Color(1, 1, 1, share))));
}

/** A panel as large as its content, at the place that `place` gives it. What the window has no room for scrolls. */
export function FloatingPanel(type: string, place: Placement, content: Child): PanelContainerView<PanelContainer> {
  return component(type, () => {
    const [panel, scroll, inner] = [state<PanelContainer>(), state<ScrollContainer>(), state<Control>()];

    function fit(): void {
      if (!panel.value?.isInsideTree() || !scroll.value || !inner.value) return;
      const window = panel.value.getViewportRect();
      const frame = panel.value.getThemeStylebox("panel")?.getMinimumSize() ?? Vector2.zero;
      const wanted = inner.value.getCombinedMinimumSize().add(frame).ceil();
      let rect = place(wanted, window);
      if (rect.size.y < wanted.y) {
        const bar = scroll.value.getVScrollBar()?.getCombinedMinimumSize().x ?? 0;
        rect = place(wanted.add([bar, 0]), window);
      }
      panel.value.size = rect.size;
      panel.value.position = rect.position;
    }

    return PanelContainer$(
      ScrollContainer$(
        MarginContainer$(VBoxContainer$(content))
          .padding(RING)
          .size("expandFill")
          .ref(inner)
          .onSignal("minimumSizeChanged", fit),
      )
        .followFocus(true)
        .ref(scroll),
    )
      .themeTypeVariation(type)
      .ref(panel)
      .onReady(fit)
      .onProcess(fit);
  })();
}
