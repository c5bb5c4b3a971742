// The game keeps the keyboard while the inspector is used with a pointer, so that it can be played and watched at once.

const TYPED_IN = "textarea, select, input:not([type=checkbox], [type=range], [type=color])";

const matches = (target: EventTarget | null, selectors: string): boolean =>
  target instanceof Element && target.closest(selectors) !== null;

export function leaveKeysToGame(panel: HTMLElement, canvas: HTMLCanvasElement): void {
  let isPointing = false;
  const giveBack = (): void => canvas.focus({ preventScroll: true });
  panel.addEventListener("pointerdown", () => (isPointing = true));
  // The engine lets go of every held key when its canvas loses the focus, even for a moment.
  panel.addEventListener("mousedown", (event) => matches(event.target, `${TYPED_IN}, input`) || event.preventDefault());
  panel.addEventListener("click", ({ target }) => isPointing && !matches(target, TYPED_IN) && giveBack());
  panel.addEventListener("change", ({ target }) => isPointing && matches(target, "select") && giveBack());
  panel.addEventListener("keydown", ({ key, target }) => {
    isPointing = false;
    if (key === "Escape" || (key === "Enter" && matches(target, "input"))) giveBack();
  });
}
