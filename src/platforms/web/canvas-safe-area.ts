import { setScreenInsets } from "../../input/internal.js";

/** CSS alone knows the safe area, so an unseen box takes the size of two of its insets. */
function probe(width: string, height: string): HTMLElement {
  const box = document.createElement("div");
  const inset = (side: string): string => `env(safe-area-inset-${side}, 0px)`;
  Object.assign(box.style, { position: "fixed", top: "0", visibility: "hidden" });
  Object.assign(box.style, { width: inset(width), height: inset(height) });
  return document.body.appendChild(box);
}

/** Lets the page reach under a notch, which browsers otherwise keep it clear of, and tells the game what is covered. */
export function followSafeArea(canvas: HTMLCanvasElement, fillWindow: boolean): void {
  const viewport = document.querySelector<HTMLMetaElement>('meta[name="viewport"]');
  if (fillWindow && viewport && !viewport.content.includes("viewport-fit")) viewport.content += ", viewport-fit=cover";
  const [start, end] = [probe("left", "top"), probe("right", "bottom")];

  function measure(): void {
    const { left, top, right, bottom } = canvas.getBoundingClientRect();
    const covered = (inset: number, gap: number): number =>
      Math.max(0, inset - (fillWindow ? 0 : Math.max(0, gap))) * devicePixelRatio;
    setScreenInsets({
      left: covered(start.offsetWidth, left),
      top: covered(start.offsetHeight, top),
      right: covered(end.offsetWidth, innerWidth - right),
      bottom: covered(end.offsetHeight, innerHeight - bottom),
    });
  }
  const observer = new ResizeObserver(measure);
  for (const element of [start, end, canvas]) observer.observe(element);
  measure();
}
