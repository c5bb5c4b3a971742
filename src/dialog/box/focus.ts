import { BaseButton, type Control, isAlive } from "../../godot/index.js";

/** Moves the keyboard and gamepad focus into a dialog box, and gives it back afterwards. */
export class FocusKeeper {
  private lender: Control | undefined;

  /** Focuses the first choice that can be picked, or else the box. The arrows then circle within the menu. */
  take(box: Control, menu: Control | undefined): void {
    const holder = box.getViewport()?.guiGetFocusOwner();
    if (holder && holder !== box && !box.isAncestorOf(holder)) this.lender = holder;
    const buttons = (menu?.getChildren() ?? []).filter((node) => node instanceof BaseButton);
    const open = buttons.filter((button) => !button.disabled);
    const ring: Control[] = open.length > 0 ? open : [box];
    ring.forEach((control, at) => {
      control.focusNeighborTop = control.getPathTo(ring[(at + ring.length - 1) % ring.length]);
      control.focusNeighborBottom = control.getPathTo(ring[(at + 1) % ring.length]);
      control.focusNeighborLeft = control.focusNeighborRight = ".";
    });
    ring[0].grabFocus();
  }

  giveBack(box: Control): void {
    const { lender } = this;
    this.lender = undefined;
    if (lender && isAlive(lender) && lender.isVisibleInTree() && !box.getViewport()?.guiGetFocusOwner())
      lender.grabFocus();
  }
}
