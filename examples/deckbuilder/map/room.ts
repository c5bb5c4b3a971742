import { Control$, If, Panel$, Vector2, component, computed, type Bindable, type Signal, read } from "gdview";
import { SVGSprite$ } from "gdview/svg";
import { CREAM, GOLD, box } from "../look.js";
import { Glow, Torch } from "../parts/scenery.js";
import { Hotspot, Icon, considered } from "../parts/widgets.js";
import { isKnown, leadsTo, lightIn, type Light, type Room } from "../rules/map.js";
import { currentRoom } from "../rules/state.js";
import { store } from "../store.js";

const TILE = Vector2(46, 42);
export const LIGHT_COLORS: Record<Light, string> = { dim: "#251c38", lit: "#6e4636", bright: "#c4843c" };

export const placeOf = ({ column, floor }: Room) => Vector2(576 + column * 90, 616 - floor * 58);

interface RoomProps {
  id: number;
  hovered: Signal<number | undefined>;
  /** Whether a torch that the player is considering would shine here. */
  isPreviewed: Bindable<boolean>;
}

export const RoomTile = component(({ id, hovered, isPreviewed }: RoomProps) => {
  const room = store.state((run) => run.rooms[id]);
  const light = store.state((run) => lightIn(run, run.rooms[id]));
  const isNext = store.state((run) => leadsTo(currentRoom(run), run.rooms[id]));
  const isPast = store.state((run) => run.rooms[id].floor <= currentRoom(run).floor);
  const showsKind = store.state((run) => isKnown(run, run.rooms[id]) && currentRoom(run).id !== id);
  const isChosen = computed(() => isNext.value && hovered.value === id);
  const style = box("white")
    .bgColor(() => LIGHT_COLORS[light.value])
    .borderColor(() =>
      isNext.value && !isChosen.value ? CREAM : isChosen.value || read(isPreviewed) ? GOLD : "#3d3054",
    )
    .borderWidth(() => (isNext.value ? 3 : 2));
  const button = Hotspot(
    Panel$(If(showsKind, Icon(() => room.value.kind, 30).anchors("center")).enter({ alpha: 0 }, 0.6))
      .panelStyle(style)
      .size(TILE)
      .pivotOffset(TILE.div(2))
      .mouseFilter("ignore")
      .modulate(() => (isPast.value ? "#8d86a3" : "white"))
      .tweenToggle(isChosen, "scale", { whenTrue: [1.2, 1.2], whenFalse: [1, 1], duration: 0.1 }),
  )
    .position(TILE.div(-2))
    .size(TILE)
    .mouseDefaultCursorShape(() => (isNext.value ? "pointingHand" : "arrow"))
    .focusMode(() => (isNext.value ? "all" : "none"))
    .onSignal("pressed", () => store.commit({ type: "enter", room: id }));

  return Control$(
    `Room${id}`,
    If(() => light.value !== "dim", Glow(80)).enter({ alpha: 0 }, 0.6),
    considered(button, (isConsidered) => (hovered.value = isConsidered ? id : undefined)),
    If(() => room.value.hasTorch, Torch(30).position([-32, -4])).enter({ scale: [3, 3], alpha: 0 }, 0.4),
    If(
      () => room.value.twinkles,
      SVGSprite$("res://icons/twinkle.svg").size(20).pulse({ amplitude: 6 }).position([22, -18]),
    ),
  ).position(() => placeOf(room.value));
});
