import type { LinkEvent } from "./messages.js";

type Direction = "toServer" | "toClient";

/** What is on its way between one client and the server. */
export class Wire {
  /** In frames, each way. */
  lag = 0;
  #link: string | undefined;
  readonly #underWay: Record<Direction, { readonly event: LinkEvent; framesLeft: number }[]> = {
    toServer: [],
    toClient: [],
  };

  put(direction: Direction, event: LinkEvent): void {
    if (event.type === "open") this.#link = event.link;
    this.#underWay[direction].push({ event, framesLeft: this.lag });
  }

  /** Moves everything on by a frame, and gives what arrives. Nothing overtakes. */
  take(direction: Direction): LinkEvent[] {
    const queue = this.#underWay[direction];
    const firstLate = queue.findIndex(({ framesLeft }) => framesLeft > 0);
    const arrived = queue.splice(0, firstLate < 0 ? queue.length : firstLate);
    for (const item of queue) item.framesLeft--;
    return arrived.map(({ event }) => event);
  }

  /** Loses what is under way, and tells both ends in the next frame. */
  cut(): void {
    const link = this.#link;
    if (link === undefined) return;
    for (const queue of Object.values(this.#underWay))
      queue.splice(0, queue.length, { event: { link, type: "close" }, framesLeft: 0 });
  }
}
