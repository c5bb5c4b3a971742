import { Action, Actions, JoyAxis, JoyButton, Key } from "gdview";

export const actions = Actions(
  Action("left", Key("left"), Key("a"), JoyAxis("leftX", -1)),
  Action("right", Key("right"), Key("d"), JoyAxis("leftX", 1)),
  Action("jump", Key("space"), Key("up"), Key("w"), JoyButton("a")),
);
