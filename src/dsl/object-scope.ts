import { isInCallback, whenQuiet, addFreshChild, onFree, ownerOf, setOwner, freeNow } from "../godot/internal.js";
import { isAlive, type GodotObject, type Node } from "../godot/index.js";
import { Scope } from "../reactive/index.js";
import type { PropertyBinding } from "./property-binding.js";
import type { Presence } from "./regions/presence.js";
import type { Entry, Run } from "./run.js";

/** The scope of one built node or resource. */
export class ObjectScope<N extends GodotObject = GodotObject> extends Scope {
  /** Set as soon as the object's constructor, which already runs in this scope, has returned. */
  object = undefined as unknown as N;
  readonly typeName: string;
  /** The properties that follow a source. */
  bindings: PropertyBinding[] | undefined = undefined;
  /** Whether a binding is writing, so that the control's change signal is no user edit. */
  isWriting = false;

  constructor(parent: Scope, typeName: string) {
    super(parent);
    this.typeName = typeName;
  }

  protected override get subject(): string {
    return this.name === undefined ? this.typeName : `${this.typeName} "${this.name}"`;
  }
}

/** The scopes that one `end` has reached, outermost first. Their nodes go together, once every cleanup has run. */
let ending: NodeScope[] | undefined;

/** Ended scopes whose nodes wait for a quiet moment. */
const ended: NodeScope[][] = [];

const indexOf = ([{ object }]: NodeScope[]): number => (isAlive(object) ? object.getIndex() : 0);

/** The renderer searches a parent's items from the front for each that leaves, so freeing from the back is quadratic. */
function frontFirst(groups: NodeScope[][]): NodeScope[][] {
  return groups.length > 1 && indexOf(groups[0]) > indexOf(groups[groups.length - 1]) ? groups.reverse() : groups;
}

function dispose(): void {
  const scopes = frontFirst(ended.splice(0)).flat();
  for (const { isBorrowed, object } of scopes)
    if (isBorrowed && isAlive(object)) object.getParent()?.removeChild(object);
  for (const { isBorrowed, object } of scopes) if (!isBorrowed) setOwner(object, undefined);
  for (const { isBorrowed, object } of scopes) if (!isBorrowed) freeNow(object);
}

/** Frees the nodes that wait for it, if it can, so that their names are free for the nodes that replace them. */
export function makeRoom(): boolean {
  if (ended.length > 0 && !isInCallback()) dispose();
  return ended.length === 0;
}

/** Ends with its node, and frees the node when it ends first. It is also the node's entry among its siblings. */
export class NodeScope<N extends Node = Node> extends ObjectScope<N> {
  previousEntry: Entry | undefined = undefined;
  nextEntry: Entry | undefined = undefined;
  children: Run | undefined = undefined;
  isAttached = false;
  /** Out of the tree while its branch is closed. */
  isParked = false;
  /** The user's own node, which is handed back, not freed. */
  isBorrowed = false;
  /** How it animates in and out of a row or branch. */
  declare presence?: Presence;
  declare reuseHandlers?: ((node: Node) => unknown)[];
  /** In the parent, but at its end until it is put in order. It tells nothing of where its neighbours belong. */
  declare isMisplaced?: boolean;

  adopt(node: N): void {
    this.object = node;
    if (this.isBorrowed) this.onEnd(onFree(node, this.onObjectFreed.bind(this)));
    else setOwner(node, this);
  }

  attachTo(parent: Node): void {
    this.isAttached = true;
    if (this.isBorrowed) parent.addChild(this.object);
    else addFreshChild(parent, this.object);
  }

  onObjectFreed(): void {
    outermostCarried(this).end();
  }

  override end(): void {
    if (this.ended) return;
    const isOutermost = ending === undefined;
    const scopes = (ending ??= []);
    if (isAlive(this.object)) scopes.push(this);
    super.end();
    if (!isOutermost) return;
    ending = undefined;
    if (scopes.length > 0 && ended.push(scopes) === 1) whenQuiet(dispose);
  }
}

function outermostCarried(scope: Scope): Scope {
  return scope.carriesParent && scope.parent ? outermostCarried(scope.parent) : scope;
}

/** The scope of the view that built a node, if one did. */
export function scopeOf(node: Node): NodeScope | undefined {
  return ownerOf(node) as NodeScope | undefined;
}

/** The scope of the nearest node at or above `node` that a view built. */
export function nearestScope(node: Node | null): NodeScope | undefined {
  while (node && !scopeOf(node)) node = node.getParent();
  return node ? scopeOf(node) : undefined;
}

/** The name that a view gave a node. The engine renames a node whose name a sibling has. */
export function declaredName(node: Node): string | undefined {
  return scopeOf(node)?.name;
}
