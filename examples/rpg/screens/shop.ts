import {
  ForEach,
  HBoxContainer$,
  If,
  component,
  computed,
  playSound,
  state,
  t,
  toast,
  type ReadonlySignal,
} from "gdview";
import { Icon, ThingCard, nameOf } from "../parts/thing.js";
import { Card, Choice, Column, Note, Page, Picture, Purse, Text, Tile, coins } from "../parts/widgets.js";
import { gold, store } from "../rules/progress.js";
import { WARES, priceOf, type Ware } from "../rules/things.js";

const inStock = store.state(({ bought }) => WARES.filter((ware) => !bought.some(({ id }) => id === ware.id)));

/** A ware that is picked leaves one row and joins the other. It flies across, and its neighbours close the gap. */
const Row = (wares: ReadonlySignal<Ware[]>, onPick: (ware: Ware) => void, ifEmpty: () => string) =>
  HBoxContainer$(
    ForEach(wares, ({ value: ware }) =>
      Tile(Icon(ware, 40), Text().text(String(ware.price)).horizontalAlignment("center"))
        .minSize([64, 72])
        .accessibilityName(() => `${nameOf(ware)}, ${coins(ware.price)}`)
        .tooltip(() => ThingCard(ware), { side: "top" })
        .animateLayout()
        .matchedGeometry(ware.id)
        .onSignal("pressed", () => onPick(ware)),
    ),
    If(() => wares.value.length === 0, Note().text(ifEmpty).horizontalAlignment("center").size("expandFill")),
  )
    .spacing(8)
    .minSize([0, 72]);

export const ShopScreen = component(() => {
  const basket = state<Ware[]>([]);
  const shelf = computed(() => inStock.value.filter((ware) => !basket.value.includes(ware)));
  const total = computed(() => priceOf(basket.value));

  function pay() {
    store.commit({ type: "buy", wares: basket.value });
    basket.value = [];
    playSound("res://sound/coins.ogg", { bus: "Effects" });
    toast(t("It is in your bag."));
  }

  return Page(
    () => t("Tobin's shop"),
    Purse(),
    Picture("figures/smith", 0).minSize([200, 0]).size("shrinkCenter", "expandFill"),
    Column(
      Card(
        Row(
          shelf,
          (ware) => (basket.value = [...basket.value, ware]),
          () => t("Sold out"),
        ),
      ).accessibilityName(() => t("Shelf")),
      Card(
        Row(
          basket,
          (ware) => (basket.value = basket.value.filter((other) => other !== ware)),
          () => t("Pick what you need."),
        ),
        Choice()
          .text(() => t("Pay {count} coin", { count: total }, { plural: "Pay {count} coins" }))
          .onSignal("pressed", pay)
          .themeTypeVariation("Primary")
          .disabled(() => total.value === 0 || total.value > gold.value),
      ).accessibilityName(() => t("Basket")),
    ),
  );
});
