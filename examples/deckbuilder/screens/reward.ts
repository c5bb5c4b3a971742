import { component } from "gdview";
import { TableCard } from "../parts/card.js";
import { Counter, EventButton, Heading, Note, Row } from "../parts/widgets.js";
import { store } from "../store.js";
import { Room } from "./room.js";

export const RewardScreen = component(() => {
  const { loot, offers } = store.value;

  return Room(
    "Reward",
    "hero",
    Heading("The room is yours"),
    Row(Counter("gold", `+${loot.gold} gold`), loot.torches > 0 && Counter("torch", "+1 torch")).spacing(24),
    Note("Choose a card for your deck"),
    Row(offers.map((card) => TableCard({ card, event: { type: "take", card: card.id } }))).spacing(24),
    EventButton("Take none", { type: "leave" }).sizeH("shrinkCenter"),
  );
});
