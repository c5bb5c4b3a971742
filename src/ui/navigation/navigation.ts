import { computed, state, type ReadonlySignal, type Signal } from "../../reactive/index.js";

/** A stack of routes. It needs no engine, so it can stand at the top of a module. */
export interface Navigation<Route> {
  /** Every route, from the root to the one on top. It is never empty. */
  readonly path: ReadonlySignal<readonly Route[]>;
  /** The route on top. */
  readonly current: ReadonlySignal<Route>;
  /** Whether there is a route to go back to. */
  readonly canPop: ReadonlySignal<boolean>;
  /** Covers the current screen with a new one. */
  push(route: Route): void;
  /** Goes back one level. At the root it does nothing, and returns false. */
  pop(): boolean;
  /** Ends the current screen, and puts a new one in its place. */
  replace(route: Route): void;
  /** Goes back to the first screen. */
  popToRoot(): void;
  /** Ends every screen, and starts over with these routes, the last on top. */
  reset(root: Route, ...above: Route[]): void;
}

/** One stay on a route. The same route may be pushed twice, and each has a screen of its own. */
export interface Entry<Route> {
  readonly route: Route;
  /** Later entries have higher ones, which tells a step forward from a step back. */
  readonly id: number;
}

const stacks = /* @__PURE__ */ new WeakMap<object, Signal<readonly Entry<unknown>[]>>();

export function entriesOf<Route>(navigation: Navigation<Route>): ReadonlySignal<readonly Entry<Route>[]> | undefined {
  return stacks.get(navigation) as Signal<readonly Entry<Route>[]> | undefined;
}

/**
 * The state of a `NavigationStack`, which starts at `root`.
 * @example
 * type Route = { screen: "title" } | { screen: "item"; id: number };
 * const navigation = createNavigation<Route>({ screen: "title" });
 * navigation.push({ screen: "item", id: 3 });
 */
export function createNavigation<Route>(root: Route): Navigation<Route> {
  if (root === undefined) throw new TypeError("createNavigation needs the route to start at.");
  let made = 0;
  const entryFor = (route: Route): Entry<Route> => ({ route, id: made++ });
  const entries = state<readonly Entry<Route>[]>([entryFor(root)]);
  const path = computed(() => entries.value.map(({ route }) => route));

  function keep(count: number): boolean {
    const isShorter = count > 0 && count < entries.peek().length;
    if (isShorter) entries.value = entries.peek().slice(0, count);
    return isShorter;
  }

  const navigation: Navigation<Route> = {
    path,
    current: computed(() => path.value[path.value.length - 1]),
    canPop: computed(() => entries.value.length > 1),
    push: (route) => void (entries.value = [...entries.peek(), entryFor(route)]),
    pop: () => keep(entries.peek().length - 1),
    replace: (route) => void (entries.value = [...entries.peek().slice(0, -1), entryFor(route)]),
    popToRoot: () => void keep(1),
    reset: (first, ...above) => void (entries.value = [first, ...above].map(entryFor)),
  };
  stacks.set(navigation, entries);
  return navigation;
}
