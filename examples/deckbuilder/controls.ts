import { Action, Actions, JoyButton, Key } from "gdview";

/** Everything else is done by moving the focus and pressing. */
export const actions = Actions(
  Action("endTurn", Key("e"), JoyButton("x")),
  Action("pause", Key("escape"), JoyButton("start")),
);
