import { ForEach, component, state } from "gdview";
import { CARD, TableCard } from "../parts/card.js";
import { DeckSheet } from "../parts/deck.js";
import { Counter, EventButton, Heading, MenuButton, Note, Row } from "../parts/widgets.js";
import { PRICES } from "../rules/events.js";
import { store } from "../store.js";
import { Room } from "./room.js";

const offers = store.state((run) => run.offers);
const priceTag = Counter("gold", `${PRICES.card}`, 22).anchors("center");
const SellingSheet = DeckSheet(`Sell a card for ${PRICES.sale} gold`, ({ id }) => ({ type: "sell", card: id }));

export const ShopScreen = component(() => {
  const isSelling = state(false);

  return Room(
    "Shop",
    "merchant",
    Heading("Snail's Pace Supplies"),
    Note("“Take your time. I did.”"),
    Row(
      ForEach(offers, ({ value: card }) =>
        TableCard({ card, event: { type: "buy", card: card.id }, tag: priceTag })
          .sizeV("shrinkBegin")
          .exit({ alpha: 0 }, 0.3),
      ),
    )
      .spacing(24)
      .minSize([0, CARD.y + 40]),
    Row(
      EventButton(`Buy a torch (${PRICES.torch} gold)`, { type: "buyTorch" }),
      MenuButton("Sell cards", () => (isSelling.value = true)),
      EventButton("Leave", { type: "leave" }),
    ).spacing(16),
  ).sheet(isSelling, SellingSheet, { placement: "full", label: "Sell cards" });
});
