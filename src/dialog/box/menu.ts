import {
  type BaseButtonView,
  Button$,
  Control$,
  ForEach,
  ScrollContainer$,
  VBoxContainer$,
  type View,
} from "../../dsl/index.js";
import type { BaseButton, Control, InputEvent } from "../../godot/index.js";
import { type ReadonlySignal, type Signal, state } from "../../reactive/index.js";
import type { Conversation } from "../runner/conversation.js";
import type { DialogChoice } from "../runner/shown.js";

export type ChoiceSlot = (
  choice: ReadonlySignal<DialogChoice>,
  index: ReadonlySignal<number>,
) => BaseButtonView<BaseButton>;

const defaultChoice: ChoiceSlot = (choice) =>
  Button$()
    .themeTypeVariation("DialogChoice")
    .text(() => choice.value.text)
    .alignment("left")
    .autowrapMode("wordSmart");

interface MenuParts {
  readonly runner: Conversation;
  readonly list: Signal<Control | undefined>;
  readonly slot: ChoiceSlot | undefined;
  readonly confirms: (event: InputEvent) => boolean;
}

/** The choices, at the bottom right of the room above the panel. They scroll when they outgrow it. */
export function menu({ runner, list, slot = defaultChoice, confirms }: MenuParts): View {
  const room = state(0);
  const needed = state(0);

  const row: ChoiceSlot = (choice, index) =>
    slot(choice, index)
      .disabled(() => !choice.value.enabled)
      .focusMode(() => (choice.value.enabled ? "all" : "none"))
      .onSignal("pressed", () => runner.selectChoice(index.value))
      // A button leaves its key unhandled, and the game would take it too.
      .onSignal("buttonDown", (button) => button.acceptEvent())
      .onSignal("mouseEntered", (button) => choice.value.enabled && button.grabFocus())
      .onSignal("guiInput", (button, event) => {
        // A button acts on ui_accept by itself.
        if (!choice.value.enabled || !confirms(event) || event.isAction("ui_accept")) return;
        button.acceptEvent();
        runner.selectChoice(index.value);
      });

  return Control$(
    ScrollContainer$(
      VBoxContainer$("Choices", ForEach(runner.choices, row, { key: (_, index) => index }))
        .ref(list)
        .sizeFlagsHorizontal("expandFill")
        .onSignal("minimumSizeChanged", (column) => (needed.value = column.getCombinedMinimumSize().y)),
    )
      .visible(() => runner.choices.value.length > 0)
      .horizontalScrollMode("disabled")
      .followFocus(true)
      .configure((scroll) => {
        scroll.setAnchorsPreset("bottomWide");
        scroll.setAnchorAndOffset("left", 0.5, 0);
      })
      .watch(
        () => Math.min(needed.value, room.value),
        (scroll, height) => (scroll.offsetTop = -height),
      ),
  )
    .mouseFilter("ignore")
    .sizeFlagsVertical("expandFill")
    .onSignal("resized", (area) => (room.value = area.size.y));
}
