import { describe } from "../../common/describe.js";
import { Control$, ForEach, If, component, type Child, type ControlView } from "../../dsl/index.js";
import { handlerOf, scopeOf } from "../../dsl/internal.js";
import type { Control } from "../../godot/index.js";
import { computed, isSignal, read, untracked, type Bindable, type ReadonlySignal } from "../../reactive/index.js";
import { addZone } from "../focus/keeper.js";
import { optionsOf, secondsOf } from "../options.js";
import { entriesOf, type Entry, type Navigation } from "./navigation.js";
import { ScreenPresence, poseOf, type Change, type ScreenTransition } from "./transition.js";

/** How a `NavigationStack` changes screens. */
export interface NavigationStackOptions {
  /** Default: "none". */
  readonly transition?: ScreenTransition | ReadonlySignal<ScreenTransition>;
  /** How long a transition takes, in seconds. Default: 0.25. */
  readonly duration?: Bindable<number>;
  /** Whether `ui_cancel` goes back one level. Default: true. */
  readonly backOnCancel?: Bindable<boolean>;
}

function setUpScreen(root: Control, change: () => Change): void {
  const scope = scopeOf(root);
  if (!scope) return;
  scope.presence = new ScreenPresence(scope, root, change);
  addZone(scope, { root, traps: () => false, wraps: () => false, remembers: () => true }, "opened");
}

/**
 * Shows the screen of the route on top, in a control that fills its parent. A covered screen keeps its state, but is
 * hidden, rests and takes no input. `ui_cancel` goes back, and the focus returns to where it was.
 * @example
 * NavigationStack(navigation, (route) => (route.screen === "title" ? Title() : Item({ id: route.id })));
 */
export function NavigationStack<Route>(
  navigation: Navigation<Route>,
  screenFor: (route: Route) => Child,
  options?: NavigationStackOptions,
): ControlView<Control> {
  const entries = entriesOf(navigation);
  if (!entries) throw new TypeError(`NavigationStack needs what createNavigation gives, not ${describe(navigation)}.`);
  handlerOf("NavigationStack", screenFor);
  const known = ["transition", "duration", "backOnCancel"] as const;
  const given = optionsOf<NavigationStackOptions>("NavigationStack", options, known);
  const { transition = "none", duration = 0.25, backOnCancel = true } = given;

  return component("NavigationStack", () => {
    let lastId = -1;
    const top = computed(() => {
      const { id } = entries.value[entries.value.length - 1];
      const isForward = id >= lastId;
      return { id: (lastId = id), isForward };
    });
    const change = (): Change =>
      untracked(() => ({
        pose: poseOf(isSignal(transition) ? transition.value : transition),
        seconds: secondsOf("The duration of NavigationStack", read(duration)),
        isForward: top.value.isForward,
      }));
    // A wrong option fails now, not at the first push.
    change();

    const Screen = ({ id, route }: Entry<Route>): Child =>
      If(
        () => top.value.id === id,
        () =>
          Control$(screenFor(route))
            .anchors("fullRect")
            .mouseFilter("ignore")
            .configure((screen) => setUpScreen(screen, change)),
      );

    return Control$(ForEach(entries, (entry) => Screen(entry.peek())))
      .anchors("fullRect")
      .size("expandFill")
      .mouseFilter("ignore")
      .onAction("ui_cancel", (stack) => {
        if (stack.isVisibleInTree() && read(backOnCancel) && navigation.pop()) stack.getViewport()?.setInputAsHandled();
      });
  })();
}
