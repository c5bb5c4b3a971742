// Dragging with the keyboard or a gamepad: pick up, move the focus, put down.
import { BaseButton, isAlive, type Control, type InputEvent, type Viewport } from "../../godot/index.js";
import { eachRealFrame, isLeftButton } from "../../input/internal.js";
import { editsText, middleOf } from "./by-pointer.js";
import { Drag } from "./drag.js";
import { sourcesAt } from "./parties.js";

/** The preview hangs this far off the focused control, which would otherwise be hidden under it. */
const ASIDE = [12, -8] as const;

const accepts = (event: InputEvent): boolean => event.isActionPressed("ui_accept");
const selects = (event: InputEvent): boolean => event.isActionPressed("ui_select");

function actsWhenPressed(control: Control): boolean {
  if (!(control instanceof BaseButton)) return false;
  return control.toggleMode || ["pressed", "button_down", "button_up"].some((name) => control.hasConnections(name));
}

function picksUp(owner: Control, event: InputEvent): boolean {
  if (editsText(owner)) return false;
  // After a click the focus is hidden, and Space is most likely the game's.
  return selects(event) ? owner.hasFocus(true) : !actsWhenPressed(owner);
}

export class FocusDragging {
  drag: Drag | undefined;
  readonly #viewport: Viewport;

  constructor(viewport: Viewport) {
    this.#viewport = viewport;
  }

  hear(event: InputEvent): void {
    if (isLeftButton(event) && event.pressed) this.drag?.scope.end();
    if (!event.isActionType() || !(accepts(event) || selects(event))) return;
    const owner = this.#viewport.guiGetFocusOwner();
    if (this.drag) this.#putDown(this.drag, owner);
    else if (!owner || !picksUp(owner, event) || !this.#pickUp(owner)) return;
    this.#viewport.setInputAsHandled();
  }

  #pickUp(origin: Control): boolean {
    const carried = sourcesAt(origin);
    if (carried.length === 0) return false;
    const drag = (this.drag = new Drag(carried));
    const follow = (): void => {
      if (!drag.canGoOn) return drag.scope.end();
      const owner = this.#viewport.guiGetFocusOwner();
      drag.show(middleOf(owner ?? drag.source).add(ASIDE));
      drag.hover(owner);
    };
    drag.scope.onEnd(eachRealFrame(follow));
    drag.scope.onEnd(() => {
      this.drag = undefined;
      // The focus goes with a row that has moved, and back to one that has not.
      if (!drag.wasHandedOver && drag.scope.parent?.isActive && isAlive(origin) && origin.isVisibleInTree())
        origin.grabFocus();
    });
    follow();
    return true;
  }

  #putDown(drag: Drag, owner: Control | null): void {
    drag.hover(owner);
    drag.drop(middleOf(owner ?? drag.source));
  }
}
