import { ForEach, HBoxContainer$, HFlowContainer$, MarginContainer$, VBoxContainer$ } from "gdview";
import type { Card } from "../rules/cards.js";
import type { GameEvent } from "../rules/events.js";
import { store } from "../store.js";
import { TableCard } from "./card.js";
import { Counter, Heading, MenuButton } from "./widgets.js";

const deck = store.state((run) => [...run.deck].sort((a, b) => a.name.localeCompare(b.name)));

/** The whole deck, as the content of a sheet. */
export const DeckSheet = (title: string, eventFor?: (card: Card) => GameEvent) => (close: () => void) =>
  VBoxContainer$(
    "DeckSheet",
    HBoxContainer$(
      Counter(
        "gold",
        store.state((run) => `${run.gold}`),
      ),
      Heading(title).sizeH("expandFill"),
      MenuButton("Close", close),
    ),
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
    ).padding(16),
  );
