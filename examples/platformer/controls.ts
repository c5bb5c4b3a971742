import { Action, Actions, JoyButton, Key, axisLR } from "gdview";

export const actions = Actions(
  axisLR({
    namePrefix: "move",
    keyLeft: ["left", "a"],
    keyRight: ["right", "d"],
    buttonLeft: "dpadLeft",
    buttonRight: "dpadRight",
  }),
  Action("jump", Key("space"), Key("up"), Key("w"), JoyButton("a")),
  Action("talk", Key("e"), JoyButton("x")),
  Action("pause", Key("escape"), JoyButton("start")),
);
