import { ColorRect$, ForEach, HFlowContainer$, If, MarginContainer$, ScrollContainer$, VBoxContainer$ } from "gdview";
import type { Signal } from "gdview";
import type { Card } from "../rules/cards.js";
import type { GameEvent } from "../rules/events.js";
import { store } from "../store.js";
import { TableCard } from "./card.js";
import { Heading, MenuButton } from "./widgets.js";

const deck = store.state((run) => [...run.deck].sort((a, b) => a.name.localeCompare(b.name)));

/** The whole deck, laid over the screen. */
export const DeckSheet = (isOpen: Signal<boolean>, title: string, eventFor?: (card: Card) => GameEvent) =>
  If(isOpen, () =>
    ColorRect$(
      "DeckSheet",
      VBoxContainer$(
        Heading(title),
        ScrollContainer$(
          MarginContainer$(
            HFlowContainer$(
              ForEach(deck, ({ value: card }) =>
                TableCard({ card, event: eventFor?.(card) })
                  .mouseFilter("pass")
                  .exit({ alpha: 0 }, 0.3),
              ),
            )
              .alignment("center")
              .spacing(20),
          )
            .padding(16)
            .sizeH("expandFill"),
        ).sizeV("expandFill"),
        MenuButton("Close", () => (isOpen.value = false)).sizeH("shrinkCenter"),
      ).anchorsAndOffsets("fullRect", { margin: 20 }),
    )
      .color("#120b1c")
      .anchors("fullRect")
      .offset({ top: 44 })
      .zIndex(10)
      .onAction("ui_cancel", () => (isOpen.value = false))
      .enter({ alpha: 0 }, 0.15),
  ).mode("destroy");
