import { RichTextLabel$, type View } from "../../dsl/index.js";
import { type Bindable, type Signal, read } from "../../reactive/index.js";
import type { Conversation } from "../runner/conversation.js";

/** The line's text, revealed letter by letter while `typing` holds. Clearing `typing` shows all of it. */
export function typewriter(runner: Conversation, typing: Signal<boolean>, speed: Bindable<number>): View {
  let shownLine: string | undefined;
  let revealed = 0;
  let length = 0;
  const isInstant = (): boolean => !(read(speed) > 0 && read(speed) < Infinity);

  return RichTextLabel$("Text")
    .themeTypeVariation("DialogText")
    .bbcodeEnabled(true)
    .accessibilityLive("polite")
    .fitContent(true)
    .scrollActive(false)
    .mouseFilter("ignore")
    .sizeFlagsVertical("expandFill")
    .visibleCharactersBehavior("charsAfterShaping")
    .watch(runner.line, (label, line) => {
      label.text = line?.bbcode ?? "";
      length = label.getTotalCharacterCount();
      // A line that was only retranslated keeps its progress.
      const identity = line && `${line.serial} ${line.id}`;
      if (identity !== shownLine) {
        shownLine = identity;
        revealed = 0;
        typing.value = length > 0 && !isInstant() && runner.choices.value.length === 0;
      }
      label.visibleCharacters = typing.value ? Math.floor(revealed) : -1;
    })
    .watch(
      () => typing.value && runner.choices.value.length === 0,
      (label, goesOn) => {
        if (goesOn) return;
        typing.value = false;
        label.visibleCharacters = -1;
      },
    )
    .onProcess((label, delta) => {
      if (!typing.value) return;
      revealed = isInstant() ? length : revealed + read(speed) * delta;
      if (revealed >= length) typing.value = false;
      else label.visibleCharacters = Math.floor(revealed);
    });
}
