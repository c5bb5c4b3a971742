import { Control$, Node2D$, component, state } from "gdview";
import { SVGSprite$ } from "gdview/svg";
import { CREAM, GOLD } from "../look.js";
import { Night, Portrait } from "../parts/scenery.js";
import { EventButton, considered } from "../parts/widgets.js";
import { leadsTo, shinesOn } from "../rules/map.js";
import { currentRoom } from "../rules/state.js";
import { allows, store } from "../store.js";
import { Legend, Paragraph, RoomGuide, SidePanel } from "./guide.js";
import { RoomTile, placeOf } from "./room.js";

const here = store.state(currentRoom);

const Stairs = () =>
  Node2D$("Stairs").onDraw((node) => {
    const { rooms, path } = store.value;
    for (const from of rooms) {
      for (const to of rooms.filter((room) => leadsTo(from, room))) {
        const isClimbed = path.includes(from.id) && path.includes(to.id);
        const color = isClimbed ? GOLD : from.id === here.value.id ? CREAM : "#2f2545";
        node.drawLine(placeOf(from), placeOf(to), color, 2, true);
      }
    }
  });

export const MapScreen = component(() => {
  const hovered = state<number | undefined>(undefined);
  const wantsTorch = state(false);
  const showsReach = () => wantsTorch.value && allows({ type: "placeTorch" });

  return Control$(
    "Map",
    Night(),
    SVGSprite$("res://scenery/walls.svg").size(600).position([576, 350]),
    Stairs(),
    store.value.rooms.map((room) =>
      RoomTile({ id: room.id, hovered, isPreviewed: () => showsReach() && shinesOn(here.value, room) }),
    ),
    Node2D$("Hero", Portrait("hero", 52)).position(() => placeOf(here.value).add([0, 18])),
    SidePanel(
      "Torchlight",
      Paragraph("A torch lights the three floors above you, and shows what waits there."),
      Legend(),
      considered(
        EventButton("Place a torch", { type: "placeTorch" }),
        (isConsidered) => (wantsTorch.value = isConsidered),
      ),
    ).anchorsAndOffsets("centerLeft", { margin: 16 }),
    RoomGuide(hovered).anchorsAndOffsets("centerRight", { margin: 16 }),
  )
    .anchors("fullRect")
    .autofocus();
});
