import { Control$, ForEach, Label$, LineEdit$, VBoxContainer$, component, state } from "gdview";
import type { LineEdit } from "gdview/godot";
import { rpc } from "gdview/multiplayer";
import { line } from "./rules.js";

const LONGEST_LINE = 80;
const LINES_KEPT = 12;

/** A GDScript client takes part with a node at `/root/Pong/Chat` that has the `@rpc` functions `hear` and `say`. */
export const Chat = component("Chat", (nameOf: (peer: number) => string) => {
  const lines = state<readonly { text: string }[]>([]);

  const hear = rpc(
    "hear",
    (name: string, text: string) => (lines.value = [...lines.value, { text: `${name}: ${text}` }].slice(-LINES_KEPT)),
    { callLocal: true },
  );
  // Lines go through the server, so that nobody speaks under another's name.
  const say = rpc("say", (text: string) => hear(nameOf(say.sender), text), {
    from: "anyPeer",
    schema: [line(LONGEST_LINE)],
    rate: 3,
  });

  function send(field: LineEdit, text: string) {
    if (text.trim()) say.to(1)(text);
    field.clear();
  }

  return VBoxContainer$(
    Control$(
      VBoxContainer$(ForEach(lines, (said) => Label$().text(said.value.text).autowrapMode("wordSmart")))
        .anchors("bottomWide")
        .spacing(0),
    )
      .clipContents(true)
      .sizeV("expandFill"),
    LineEdit$("Draft")
      .placeholderText("Say something")
      .maxLength(LONGEST_LINE)
      .focusMode("click")
      .onSignal("textSubmitted", send),
  ).spacing(8);
});
