import { Button$ } from "gdview";
import { Engine } from "gdview/godot";

export const Item = (text) => Button$(text).text(text);

/** The text of the control that has the focus. */
export const focused = () => Engine.getSceneTree().root.guiGetFocusOwner()?.get("text");

export const isShown = (app, name) => app.findAll(name).some((node) => node.isVisibleInTree());

/** Taps gamepad buttons, and gives what had the focus after each. */
export async function walk(app, ...buttons) {
  const stops = [];
  for (const button of buttons) {
    await app.gamepadButton(button);
    stops.push(focused());
  }
  return stops;
}
