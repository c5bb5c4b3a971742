import { isAlive, type Control, type Vector2 } from "../../godot/index.js";
import { Scope, batch } from "../../reactive/index.js";
import { lists } from "../list/lists.js";
import { lineageOf, targets, type DragSource, type DropTarget } from "./parties.js";
import { showPreview } from "./preview.js";

/** One drag, from picking up to putting down, by whatever device. */
export class Drag {
  /** It ends with the drag, and the drag ends with the source. */
  readonly scope: Scope;
  /** Moves the middle of the preview to a point of the viewport. */
  readonly show: (at: Vector2) => void;
  /** Whether the preview is a likeness of the source, and not a view of its own. */
  readonly isLikeness: boolean;
  readonly source: Control;
  readonly #payloads = new Map<object, unknown>();
  #target: DropTarget | undefined;
  #leave: (() => void) | undefined;
  #receiver: DropTarget | undefined;

  /** `carried` begins with the innermost. */
  constructor(carried: readonly DragSource[]) {
    const [{ node, scope }] = carried;
    this.source = node;
    this.scope = new Scope(scope);
    for (const source of carried) {
      source.scope.handle(() => {
        this.#payloads.set(source.kind, source.pickUp());
        this.scope.onEnd(() => source.putDown(this.#receiver !== undefined));
      });
    }
    this.scope.onEnd(() => this.#moveTo(undefined));
    this.#keepBuilt(node);
    const { preview, kind } = carried.find((source) => source.preview) ?? carried[0];
    this.isLikeness = !preview;
    this.show = showPreview(node, preview && (() => preview(this.#payloads.get(kind))), new Scope(this.scope));
  }

  /** Whether the source is still there for the player. */
  get canGoOn(): boolean {
    return this.scope.isActive && this.source.isVisibleInTree() && this.source.canProcess();
  }

  /** Whether a target has taken the payload, other than by moving its row. */
  get wasHandedOver(): boolean {
    return this.#receiver !== undefined && !this.#receiver.isRow;
  }

  /** The payload has come over this control, or over none. */
  hover(control: Control | null): void {
    const over = control && isAlive(control) ? control : null;
    const last = this.#target;
    // The gaps between rows belong to the row that was passed last.
    if (last?.isRow && last.scope.isActive && over === last.node.getParent()) return;
    const candidates = lineageOf(over).flatMap((node) => targets.get(node) ?? []);
    this.#moveTo(candidates.find((target) => this.#isWelcomeAt(target)));
  }

  /** Ends the drag, and hands the payload to the target that it is over. `at` is a point of the viewport. */
  drop(at: Vector2): void {
    const target = (this.#receiver = this.canGoOn ? this.#target : undefined);
    const position = target?.node.getGlobalTransformWithCanvas().affineInverse().mul(at);
    batch(() => {
      target?.scope.handle(() => target.drop(this.#payloads.get(target.kind), position as Vector2));
      this.scope.end();
    });
  }

  #isWelcomeAt(target: DropTarget): boolean {
    let isWelcome = false;
    if (this.#payloads.has(target.kind) && target.node.canProcess())
      target.scope.handleIfActive(() => (isWelcome = target.accepts(this.#payloads.get(target.kind))));
    return isWelcome;
  }

  #moveTo(target: DropTarget | undefined): void {
    if (target === this.#target) return;
    this.#leave?.();
    this.#target = target;
    this.#leave = target?.enter(this.#payloads.get(target.kind));
  }

  /** A row of a `List` must outlast its scrolling away. */
  #keepBuilt(node: Control): void {
    for (const layout of lineageOf(node).map((control) => lists.get(control))) {
      const cell = layout?.cellOf(node);
      if (!layout || !cell) continue;
      cell.holds++;
      this.scope.onEnd(() => (cell.holds--, layout.request()));
    }
  }
}
