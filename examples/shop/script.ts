import {
  Branch,
  Choice,
  Cycle,
  Detour,
  Dialog,
  Emit,
  End,
  Jump,
  Narrator,
  Random,
  Speaker,
  Weighted,
  When,
  phrase,
  state,
} from "gdview";

export const gold = state(12);
export const hero = state("Ada");

const Apothecary = Speaker("Apothecary", {
  color: "#ffc966",
  portrait: { default: "res://apothecary.svg", happy: "res://apothecary-happy.svg" },
});
const happy = { tags: { mood: "happy" } };

const buy = (price: number) => Emit("buy", { price });
const canAfford = (price: number) => ({ enabled: () => gold.value >= price });

export const shop = Dialog(
  "shop",
  Branch(
    "door",
    When(
      (visit) => visit.isFirstVisit,
      Narrator("[i]A bell rings above the door.[/i]"),
      Apothecary`Come in, ${{ hero }}! Mind the [color=#8fe388]green[/color] bottles. They bite.`,
    ).Else(Apothecary("Back so soon?", happy)),
    Jump("counter"),
  ),
  Branch(
    "counter",
    Cycle(Apothecary("What will it be?"), Apothecary("Anything else?")),
    Choice(phrase`A healing potion (${{ price: 8 }} gold)`, canAfford(8), buy(8), Detour("thanks")),
    Choice(phrase`A candle (${{ price: 3 }} gold)`, canAfford(3), buy(3), Detour("thanks")),
    Choice("Any news?", { once: true }, Apothecary("They say the old well has started to [wave]sing[/wave].")),
    Choice("Goodbye.", Apothecary("Safe roads!", happy), End),
    Jump("counter"),
  ),
  Branch(
    "thanks",
    Random(Weighted(3, Apothecary("A fine choice!", happy)), Apothecary("No refunds.")),
    Narrator`[i]You have ${{ gold }} gold left.[/i]`,
  ),
);
