import { describe } from "../../common/describe.js";
import { checkOptions } from "../../common/options.js";
import {
  Control$,
  ForEach,
  MarginContainer$,
  VScrollBar$,
  component,
  type Child,
  type ControlView,
} from "../../dsl/index.js";
import { scopeOf } from "../../dsl/internal.js";
import { Container, type Control, type VScrollBar } from "../../godot/index.js";
import {
  computed,
  follow,
  isSignal,
  state,
  untracked,
  type Bindable,
  type ReadonlySignal,
  type Scope,
} from "../../reactive/index.js";
import { Cell } from "./cell.js";
import { Excerpt } from "./excerpt.js";
import { ListFocus } from "./focus.js";
import { ListLayout } from "./layout.js";
import { lists } from "./lists.js";
import { OPTION_NAMES, alignmentOf, pixels, scrollTargetOf, shapeOf, type ListOptions } from "./options.js";
import { Scrolling } from "./scrolling.js";

type RowBody<T> = (item: ReadonlySignal<T>, index: ReadonlySignal<number>) => Child;

/** Modifiers on it go to the list's own control. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface ListView extends ControlView<Control> {}

function heightsOf<T>({ rowHeight }: ListOptions<T>, excerpt: Excerpt<T>): ((index: number) => number) | undefined {
  if (rowHeight === undefined) return undefined;
  const given = (index: number): unknown => {
    if (typeof rowHeight === "function") return rowHeight(excerpt.current.peek().all[index], index);
    return isSignal(rowHeight) ? rowHeight.value : rowHeight;
  };
  if (typeof rowHeight !== "function") pixels("rowHeight", given(0), 1);
  return (index) => pixels("rowHeight", given(index), 1);
}

/** A list that nothing gives a size would show no row at all. */
function fillParentIfSizeless(root: Control): void {
  const isSizeless = root.size.isZeroApprox() && root.anchorRight === 0 && root.anchorBottom === 0;
  if (isSizeless && !(root.getParent() instanceof Container)) root.setAnchorsAndOffsetsPreset("fullRect");
}

function list<T>(items: Bindable<readonly T[]>, body: RowBody<T>, options: ListOptions<T>): ControlView<Control> {
  const { key } = options;
  const excerpt = new Excerpt(items, key);
  const indexAt = (at: number): number => excerpt.current.value.indexes[at];
  const [content, bar] = [state<Control>(), state<VScrollBar>()];
  let layout: ListLayout;
  let focus: ListFocus;

  function row(item: ReadonlySignal<T>, at: ReadonlySignal<number>): Child {
    layout.noteRow();
    const index = computed(() => indexAt(at.value));
    return MarginContainer$([body(item, index)])
      .mouseFilter("pass")
      .configure((node) => {
        for (const side of ["left", "top", "right", "bottom"]) {
          if (layout.parts.root.getThemeConstant(`margin_${side}`, "MarginContainer") !== 0)
            node.addThemeConstantOverride(`margin_${side}`, 0);
        }
        const cell = new Cell(node, scopeOf(node) as Scope, index);
        cell.scope.onEnd(() => focus.noteEnd(cell));
        layout.add(cell);
      });
  }

  function start(root: Control): void {
    const scope = scopeOf(root) as Scope;
    const shape = computed(() => shapeOf(options));
    const heightOf = heightsOf(options, excerpt);
    const parts = { root, scope, excerpt, heightOf, shape: () => shape.value };
    layout = new ListLayout({ ...parts, content: content.value as Control, bar: bar.value as VScrollBar });
    layout.helper = focus = new ListFocus(layout);
    lists.set(root, layout);
    const scrolling = new Scrolling(layout);
    follow(scope, () => {
      void shape.value;
      const { indexes } = excerpt.current.value;
      if (heightOf) indexes.forEach((index) => heightOf(index));
      untracked(layout.request);
    });
    const target = computed(() => scrollTargetOf(options));
    follow(scope, () => {
      const index = target.value;
      untracked(() => {
        const align = alignmentOf(options);
        if (index === undefined) return;
        scrolling.stop();
        layout.reveal(index, align);
      });
    });
  }

  const rows = ForEach(() => excerpt.current.value.items, row, { key: key && ((item, at) => key(item, indexAt(at))) });
  return Control$(
    Control$(rows).anchorRight(1).anchorBottom(1).mouseFilter("pass").ref(content),
    VScrollBar$().anchorLeft(1).anchorRight(1).anchorBottom(1).growHorizontal("begin").step(0).visible(false).ref(bar),
  )
    .clipContents(true)
    .focusMode("all")
    .sizeFlagsHorizontal("expandFill")
    .sizeFlagsVertical("expandFill")
    .configure(start)
    .onReady(fillParentIfSizeless);
}

/**
 * A scrolling list or grid that builds only the rows in sight, however many items it has. As in `ForEach`, rows are
 * matched by key. A row that scrolls away ends, so keep its state in the item.
 * @example List(items, (item) => Button$().text(() => item.value.name), { rowHeight: 32 })
 */
export function List<T>(items: Bindable<readonly T[]>, body: RowBody<T>, options: ListOptions<T> = {}): ListView {
  if (typeof body !== "function") throw new TypeError(`List needs a function that makes a row, not ${describe(body)}.`);
  checkOptions(options, OPTION_NAMES, "List");
  if (options.columns !== undefined && options.columnWidth !== undefined)
    throw new TypeError("List takes columns or columnWidth, not both.");
  return component("List", () => list(items, body, options))() as ListView;
}
