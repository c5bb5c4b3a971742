import { whenQuiet } from "../../godot/internal.js";
import { Scope, follow, untracked } from "../../reactive/index.js";
import { arrange, placeBody, NodeScope, makeRoom, type Run, type Step } from "../../dsl/internal.js";
import type { Child } from "../../dsl/index.js";
import { Keeper, type Memory } from "./keeper.js";
import { noteOrigin, type Site } from "./origins.js";
import { signatureOf } from "./signature.js";
import { appended, replaced, rootsOf, treeOrder, type Stretch } from "./stretch.js";

export type Body = (...args: unknown[]) => Child;

/** A component through all its versions. */
export interface Definition {
  readonly id: string;
  name: string | undefined;
  body: Body;
  site?: Site;
  readonly instances: Set<Instance>;
}

const instances = new WeakMap<Scope, Instance>();

/** The instances that the next swap builds again: their component has changed, or something in them failed to build. */
export const stale = new Set<Instance>();

/** One mount of a component, which can be built again in its place. */
export class Instance {
  readonly parent: Instance | undefined;
  readonly depth: number;
  readonly #definition: Definition;
  readonly #args: unknown[];
  readonly #run: Run;
  readonly #owner: Scope;
  readonly #steps: readonly Step[];
  /** Whether the parent's build made it, unlike a handler. */
  readonly #isPartOfParent: boolean;
  #scope!: Scope;
  #keeper!: Keeper;
  #stretch: Stretch;
  /** Held while the build fails, for the one that succeeds. */
  #heldMemory: Memory | undefined;
  #carriesOwner = false;

  constructor(definition: Definition, args: unknown[], run: Run, owner: Scope, steps: readonly Step[]) {
    this.parent = Instance.around(owner);
    this.depth = (this.parent?.depth ?? 0) + 1;
    this.#definition = definition;
    this.#args = args;
    this.#run = run;
    this.#owner = owner;
    this.#steps = steps;
    const outer = Keeper.around(owner);
    this.#isPartOfParent = outer?.isBuilding === true;
    const memory = outer?.hasUnclaimed ? (outer.claim(definition.id, signatureOf(args)) as Memory) : undefined;
    try {
      this.#stretch = appended(run, () => this.#build(memory ?? []));
    } catch (error) {
      if (this.parent) stale.add(this.parent);
      throw error;
    }
  }

  static around(scope: Scope | undefined): Instance | undefined {
    return scope && (instances.get(scope) ?? Instance.around(scope.parent));
  }

  /** Builds the component again, as soon as the branch that it is in is open. */
  swap(): void {
    const scope = this.#scope;
    if (scope.ended) return;
    // The caller of toNode holds the root, so only the component that made that call can replace it.
    if (!this.#run.parent) return void (this.#isPartOfParent && this.parent?.swap());
    if (scope.isActive) return this.#rebuild();
    follow(scope, () => untracked(() => whenQuiet(() => scope.ended || this.swap())));
  }

  #open(memory: Memory): Scope {
    const definition = this.#definition;
    const scope = (this.#scope = new Scope(this.#owner));
    scope.name = definition.name;
    this.#keeper = new Keeper(scope, memory);
    instances.set(scope, this);
    definition.instances.add(this);
    scope.onEnd(() => (definition.instances.delete(this), stale.delete(this)));
    const signature = (): string => signatureOf(this.#args);
    Keeper.around(this.#owner)?.add({ id: definition.id, scope, signature, save: () => this.#save() });
    return scope;
  }

  #build(memory: Memory): void {
    const { body, site } = this.#definition;
    try {
      placeBody(() => body(...this.#args), this.#run, this.#open(memory), this.#steps);
    } catch (error) {
      throw noteOrigin(error, site);
    }
    this.#keeper.settle();
  }

  #save(): Memory {
    return this.#heldMemory ?? this.#keeper.save(treeOrder(this.#stretch));
  }

  #rebuild(): void {
    const [old, run] = [this.#stretch, this.#run];
    const memory = this.#save();
    const index = this.#attachedRoots()[0]?.object.getIndex();
    this.#carriesOwner ||= this.#scope.carriesParent;
    this.#scope.end();
    makeRoom();
    this.#heldMemory = undefined;
    const { first, last } = (this.#stretch = replaced(run, old, () => this.#attempt(memory)));
    this.#scope.carriesParent = this.#carriesOwner && first === last && first instanceof NodeScope;
    for (let outer = this.parent; outer && outer.#run === run; outer = outer.parent) {
      if (outer.#stretch.first === old.first) outer.#stretch.first = first;
      if (outer.#stretch.last === old.last) outer.#stretch.last = last;
    }
    arrange(run);
    if (index !== undefined) this.#moveTo(index);
  }

  #attempt(memory: Memory): void {
    try {
      this.#build(memory);
    } catch (error) {
      this.#heldMemory = memory;
      this.#open([]).report(error);
      stale.add(this);
    }
  }

  #attachedRoots(): NodeScope[] {
    return rootsOf(this.#stretch).filter((root) => root.isAttached && root.object.getParent() === this.#run.parent);
  }

  /** Runs know nothing of the nodes that users add, so the old index is the better guide. */
  #moveTo(index: number): void {
    const nodes = this.#attachedRoots().map((root) => root.object);
    const shift = index - (nodes[0]?.getIndex() ?? index);
    if (shift === 0) return;
    for (const node of shift > 0 ? nodes.reverse() : nodes) this.#run.parent?.moveChild(node, node.getIndex() + shift);
  }
}

/** Builds every stale instance again, outermost first. */
export function swapStale(): void {
  whenQuiet(() => {
    const due = [...stale].sort((a, b) => a.depth - b.depth);
    stale.clear();
    for (const instance of due) instance.swap();
  });
}
