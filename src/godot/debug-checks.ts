// What the engine checks only in a debug build, where a release build would corrupt its memory or never return.
import { MemberError, intercept } from "./calls.js";
import { isAlive } from "./engine-object.js";
import { Node, type Image } from "./generated/classes.js";
import { label } from "./label.js";
import { Vector2i, type Vector2iLike } from "./values/index.js";

/** Whatever is no living node is left to the call's own checks, which name it. */
function assertOutside(moved: unknown, destination: unknown): void {
  if (!(moved instanceof Node && destination instanceof Node && isAlive(moved) && isAlive(destination))) return;
  if (moved.isAncestorOf(destination))
    throw new Error(`${label(moved)} cannot move into itself: ${label(destination)} is inside it.`);
}

let fresh: unknown;

/** Adds a node that has just been built, and so cannot hold `parent`. That saves asking the engine. */
export function addFreshChild(parent: Node, child: Node): void {
  fresh = child;
  parent.addChild(child);
}

function assertPixel(image: Image, member: string, x: number, y: number): void {
  const size = image.getSize();
  // The engine cuts off fractions.
  if (x <= -1 || y <= -1 || x >= size.x || y >= size.y)
    throw new RangeError(`Image.${member}: (${x}, ${y}) is outside this image of ${size.x} by ${size.y} pixels.`);
}

/** The engine simulates all of it, step by step, within one frame. */
const LONGEST_PREPROCESS = 3600;

function limitParticleTimes(): void {
  for (const type of ["CPUParticles2D", "CPUParticles3D", "GPUParticles2D", "GPUParticles3D"]) {
    for (const [name, member] of [
      ["set_pre_process_time", "preprocess"],
      ["request_particles_process", "requestParticlesProcess"],
    ]) {
      intercept(`${type}.${name}`, (call) => (self, seconds) => {
        if (typeof seconds === "number" && !(seconds <= LONGEST_PREPROCESS))
          throw new MemberError(type, `${member}: expected at most ${LONGEST_PREPROCESS} seconds, got ${seconds}`);
        return call(self, seconds);
      });
    }
  }
}

export function addDebugChecks(): void {
  limitParticleTimes();

  intercept("Node.add_child", (add) => (self, child, isReadable, internalMode) => {
    if (child !== fresh) assertOutside(child, self);
    fresh = undefined;
    return add(self, child, isReadable, internalMode);
  });

  for (const name of ["add_sibling", "replace_by"]) {
    intercept(
      `Node.${name}`,
      (call) => (self, other, option) => (assertOutside(other, self), call(self, other, option)),
    );
  }
  intercept(
    "Node.reparent",
    (call) => (self, parent, keeps) => (assertOutside(self, parent), call(self, parent, keeps)),
  );

  for (const verb of ["get", "set"]) {
    intercept(`Image.${verb}_pixel`, (call) => (self, x, y, color) => {
      assertPixel(self as Image, `${verb}Pixel`, Number(x), Number(y));
      return call(self, x, y, color);
    });
    intercept(`Image.${verb}_pixelv`, (call) => (self, point, color) => {
      const { x, y } = Vector2i.from(point as Vector2iLike);
      assertPixel(self as Image, `${verb}Pixelv`, x, y);
      return call(self, point, color);
    });
  }
}
