import { SafeArea, TouchButton, TouchStick } from "gdview";
import { conversation } from "./conversation.js";
import { CREAM } from "./look.js";

/** These show only to a player who uses touch, and make way for a conversation. */
export const TouchControls = () =>
  SafeArea(
    TouchStick({ left: "move_left", right: "move_right", size: 52, color: CREAM })
      .name("Stick")
      .anchorsAndOffsets("bottomLeft", { margin: 4 }),
    TouchButton("jump", { text: "Jump", size: 44, color: CREAM }).anchorsAndOffsets("bottomRight", { margin: 4 }),
    TouchButton("talk", { text: "Talk", size: 32, color: CREAM })
      .anchorsAndOffsets("bottomRight", { margin: 4 })
      .offset({ left: -86, right: -54 }),
    TouchButton("pause", { text: "II", size: 22, color: CREAM })
      .name("Pause")
      .anchorsAndOffsets("centerTop", { margin: 2 }),
  ).visible(() => !conversation.active.value);
