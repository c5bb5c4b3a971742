// While a text field is edited, the engine takes keys and compositions through an unseen element of the class "ime".

const isEnginesField = (target: unknown): target is HTMLElement =>
  target instanceof HTMLElement && target.className === "ime" && target.isContentEditable;

/** Emoji pickers, dictation and some keyboards insert text with no key and no composition, which the engine misses. */
function typeInsertedText(event: InputEvent): void {
  const { target, inputType, isComposing, data } = event;
  if (!isEnginesField(target) || inputType !== "insertText" || isComposing || !data) return;
  event.preventDefault();
  for (const key of data)
    for (const type of ["keydown", "keyup"]) target.dispatchEvent(new KeyboardEvent(type, { key }));
}

/** Makes sure that all text which a player enters reaches the game. */
export function passOnTyping(canvas: HTMLCanvasElement): void {
  const parent = canvas.parentElement;
  if (!parent) return;
  parent.addEventListener("beforeinput", typeInsertedText);
  // The engine gives its element the focus only on a timer, and a composition that begins before that is lost.
  const focusWhenShown = new MutationObserver(([{ target }]) => {
    if (isEnginesField(target) && target.style.display !== "none" && document.activeElement === canvas) target.focus();
  });
  const findField = new MutationObserver(() => {
    const field = parent.querySelector(":scope > .ime");
    if (!field) return;
    findField.disconnect();
    focusWhenShown.observe(field, { attributeFilter: ["style"] });
  });
  findField.observe(parent, { childList: true });
}
