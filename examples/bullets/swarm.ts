import { Color, type Instances2DBuffer, type Vector2 } from "gdview";

export const [WIDTH, HEIGHT] = [640, 360];
export const MOST_BULLETS = 50_000;

const [CENTER_X, CENTER_Y] = [WIDTH / 2, HEIGHT / 2];
const ARMS = 7;
const RANGE = Math.hypot(CENTER_X, CENTER_Y) + 10;
const SPEED = 70;
const HIT_RADIUS = 4;

/** Bullets are numbers in arrays, not nodes. One that flies out of range is fired again from the middle. */
export class Swarm {
  readonly #distance = Float32Array.from({ length: MOST_BULLETS }, (_, at) => RANGE * ((at * 0.618034) % 1));
  readonly #cos = new Float32Array(MOST_BULLETS);
  readonly #sin = new Float32Array(MOST_BULLETS);
  #seconds = 0;
  #aimed = 0;

  /** Moves every bullet, and returns whether one is touching the ship. */
  step(bullets: Instances2DBuffer, delta: number, ship: Vector2): boolean {
    this.#seconds += delta;
    for (; this.#aimed < bullets.count; this.#aimed++) this.#aim(bullets, this.#aimed);
    let isHit = false;
    for (let at = 0; at < bullets.count; at++) {
      this.#distance[at] += SPEED * delta;
      if (this.#distance[at] > RANGE) {
        this.#distance[at] -= RANGE;
        this.#aim(bullets, at);
      }
      const x = CENTER_X + this.#cos[at] * this.#distance[at];
      const y = CENTER_Y + this.#sin[at] * this.#distance[at];
      bullets.setPosition(at, x, y);
      isHit ||= Math.abs(x - ship.x) < HIT_RADIUS && Math.abs(y - ship.y) < HIT_RADIUS;
    }
    return isHit;
  }

  #aim(bullets: Instances2DBuffer, at: number): void {
    const firedAt = this.#seconds - this.#distance[at] / SPEED;
    const arm = at % ARMS;
    const spread = Math.abs((Math.sin(at) * 9973) % 1) * 0.4;
    const angle = (arm / ARMS) * 2 * Math.PI + firedAt * 0.35 + Math.sin(firedAt * 1.3) * 0.25 + spread;
    this.#cos[at] = Math.cos(angle);
    this.#sin[at] = Math.sin(angle);
    bullets.setRotation(at, angle);
    bullets.setColor(at, Color.fromHsv(arm / ARMS, 0.35 + spread * 1.5, 1));
  }
}
