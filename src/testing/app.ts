import type { JoyAxisName, JoyButtonName } from "../godot/internal.js";
import type { Node, Window } from "../godot/index.js";
import type { ScreenInsets } from "../input/index.js";
import type { Devices, MouseOptions } from "./devices.js";
import type { FrameRunner } from "./frames.js";
import { parseChord, strokeOfCharacter, type KeyChord, type Modifiers } from "./keyboard.js";
import { windowPoint, type Target } from "./points.js";
import { findAll, findByName, findByText, printTree, type Matcher, type NodeClass } from "./queries.js";
import { checkSize, coverEdges, lastQuit, type Size } from "./stage.js";
import { touchMethods, type Touches } from "./touches.js";

/** A rendered view or game. Each asynchronous method runs frames, and rejects with any error reported so far. */
export interface App extends Touches {
  /** The node that the view is mounted under. */
  readonly root: Node;
  /** The code that the game passed to `SceneTree.quit()`, if it has. The engine itself keeps running. */
  readonly exitCode: number | undefined;

  /** The node with this name. Of several, the first visible one. A miss throws, and prints the tree. */
  find<N extends Node = Node>(name: Matcher, type?: NodeClass<N>): N;
  /** The node that shows this text. Of several, the first visible one. */
  findByText<N extends Node = Node>(text: Matcher, type?: NodeClass<N>): N;
  /** Every node with this name, of this class, or both, in tree order. */
  findAll<N extends Node = Node>(query?: Matcher | NodeClass<N>, type?: NodeClass<N>): N[];
  /** The tree as text, one node a line, for snapshots. */
  tree(): string;

  /** Runs frames of 1/60 s. Promises settle between them. */
  frames(count?: number): Promise<void>;
  /** Runs frames until the condition is truthy, and gives its value. Rejects after `frames` of them (600). */
  until<T>(condition: () => T, options?: { frames?: number }): Promise<NonNullable<Awaited<T>>>;

  hover(target: Target, modifiers?: Modifiers): Promise<void>;
  click(target: Target, options?: MouseOptions & { double?: boolean }): Promise<void>;
  /** Presses a mouse button and holds it. */
  press(target: Target, options?: MouseOptions): Promise<void>;
  /** Lets a mouse button go, at the target or where the mouse is. */
  release(target?: Target, options?: MouseOptions): Promise<void>;
  /** Presses, moves in `steps` frames (5), and lets go. */
  drag(from: Target, to: Target, options?: MouseOptions & { steps?: number }): Promise<void>;
  /** Turns the wheel: down for a positive number of notches, up for a negative one. */
  wheel(target: Target, notches: number, modifiers?: Modifiers): Promise<void>;
  /** Taps a key or a chord. `true` holds it, and `false` lets it go. */
  key(chord: KeyChord, pressed?: boolean): Promise<void>;
  /** Types into the focused control, one character a frame. `\n` is Enter, `\t` Tab and `\b` Backspace. */
  type(text: string): Promise<void>;
  /** Taps an input action. `true` holds it, and `false` lets it go. */
  action(name: string, pressed?: boolean, strength?: number): Promise<void>;
  /** Taps a gamepad button. `true` holds it, and `false` lets it go. */
  gamepadButton(button: JoyButtonName | number, pressed?: boolean, device?: number): Promise<void>;
  /** Tilts a stick or trigger, from -1 to 1, and leaves it there. */
  gamepadAxis(axis: JoyAxisName | number, value: number, device?: number): Promise<void>;
  /** Resizes the window, and changes the insets of its safe area if they are given. */
  resize(size: Size, safeArea?: Partial<ScreenInsets>): Promise<void>;

  /** Returns the errors reported so far, which then reject nothing. */
  takeErrors(): Error[];
  /** Frees the view and resets the engine. It throws any error that no call has rejected with yet. */
  unmount(): void;
}

export interface AppParts {
  root: Node;
  window: Window;
  runner: FrameRunner;
  devices: Devices;
  unmount(): void;
}

export function createApp({ root, window, runner, devices, unmount }: AppParts): App {
  const openRoot = (): Node => (runner.checkOpen(), root);

  async function inFrame(act: () => void): Promise<void> {
    runner.checkOpen();
    act();
    await runner.frames(1);
  }

  /** With no state given, presses and then releases. */
  async function tapOrSet(pressed: boolean | undefined, set: (pressed: boolean) => void): Promise<void> {
    for (const state of pressed === undefined ? [true, false] : [pressed]) await inFrame(() => set(state));
  }

  /** The first frame lays out whatever the test has just changed. */
  async function moveTo(target: Target, modifiers?: Modifiers): Promise<void> {
    await runner.frames(1);
    devices.moveMouse(windowPoint(window, target), modifiers);
  }

  const app: App = {
    root,
    get exitCode() {
      return lastQuit.exitCode;
    },
    find: (name, type) => findByName(openRoot(), name, type),
    findByText: (text, type) => findByText(openRoot(), text, type),
    findAll: (query, type) => findAll(openRoot(), query, type),
    tree: () => printTree(openRoot()),
    frames: (count = 1) => runner.frames(count),

    async until(condition, { frames = 600 } = {}) {
      await runner.frames(0);
      for (let left = frames; ; left--) {
        const value = await condition();
        if (value) return value;
        if (!(left > 0)) throw new Error(`After ${frames} frames this is still not true: ${condition}`);
        await runner.frames(1);
      }
    },

    async hover(target, modifiers) {
      await moveTo(target, modifiers);
      await runner.frames(1);
    },
    async click(target, options = {}) {
      await moveTo(target, options);
      for (const double of options.double ? [false, true] : [false]) {
        await tapOrSet(undefined, (pressed) => devices.mouseButton(pressed, { ...options, double }));
      }
    },
    async press(target, options) {
      await moveTo(target, options);
      await inFrame(() => devices.mouseButton(true, options));
    },
    async release(target, options) {
      if (target) await moveTo(target, options);
      await inFrame(() => devices.mouseButton(false, options));
    },
    async drag(from, to, { steps = 5, ...options } = {}) {
      await moveTo(from, options);
      const [start, end] = [windowPoint(window, from), windowPoint(window, to)];
      await inFrame(() => devices.mouseButton(true, options));
      for (let step = 1; step <= steps; step++)
        await inFrame(() => devices.moveMouse(start.lerp(end, step / steps), options));
      await app.release(undefined, options);
    },
    async wheel(target, notches, modifiers) {
      await moveTo(target, modifiers);
      const options = { ...modifiers, button: notches > 0 ? "wheelDown" : "wheelUp" } as const;
      for (let left = Math.abs(notches); left > 0; left--) {
        await inFrame(() => [true, false].forEach((pressed) => devices.mouseButton(pressed, options)));
      }
    },

    ...touchMethods(window, runner, devices),

    key: (chord, pressed) =>
      tapOrSet(pressed, (down) => {
        const strokes = parseChord(chord);
        for (const stroke of down ? strokes : strokes.reverse()) devices.key(stroke, down);
      }),
    async type(text) {
      for (const character of text.replace(/\r\n?/g, "\n")) {
        const modifiers = { shift: /[A-Z]/.test(character) };
        await inFrame(() =>
          [true, false].forEach((down) => devices.key(strokeOfCharacter(character), down, modifiers)),
        );
      }
    },
    action: (name, pressed, strength = 1) => tapOrSet(pressed, (down) => devices.action(name, down, strength)),
    gamepadButton: (button, pressed, device = 0) =>
      tapOrSet(pressed, (down) => devices.gamepadButton(button, down, device)),
    gamepadAxis: (axis, value, device = 0) => inFrame(() => devices.gamepadAxis(axis, value, device)),
    resize: (size, safeArea) =>
      inFrame(() => {
        window.size = checkSize(size);
        if (safeArea) coverEdges(safeArea);
      }),

    takeErrors: () => runner.takeErrors(),
    unmount,
  };
  return app;
}
