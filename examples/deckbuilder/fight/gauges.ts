import { Control$, ForEach, If, ProgressBar$, animated, component, type ReadonlySignal } from "gdview";
import { INK, box, legible } from "../look.js";
import { Counter, Figure, Icon, Row } from "../parts/widgets.js";
import { heroAsFoundBy, intentOf } from "../rules/intent.js";
import type { Enemy, Fighter } from "../rules/state.js";
import { STATUS_NAMES } from "../rules/statuses.js";
import { store } from "../store.js";
import { describeEffect, describeStatus, figureOf, forecast, glossary } from "../words.js";

export const HealthBar = component(({ fighter }: { fighter: ReadonlySignal<Fighter> }) =>
  ProgressBar$(
    Figure(() => `${fighter.value.health}/${fighter.value.maxHealth}`)
      .fontSize(legible(15))
      .anchors("center"),
    If(
      () => fighter.value.block > 0,
      Control$("Block", Icon("block", 36).anchors("center"), Figure(() => `${fighter.value.block}`).anchors("center"))
        .position([-8, 8])
        .enter({ scale: [2, 2], alpha: 0 }, 0.2)
        .exit({ alpha: 0 }, 0.2),
    ),
  )
    .showPercentage(false)
    .step(0)
    .maxValue(() => fighter.value.maxHealth)
    .value(animated(() => fighter.value.health, { duration: 0.35 }))
    .styleBox("background", box(INK, 8).expandMargin(2))
    .styleBox(
      "fill",
      box("white", 6).bgColor(() => (fighter.value.block > 0 ? "#4f8fd6" : "#d6455a")),
    )
    .size([124, 18])
    .mouseFilter("ignore"),
);

export const Statuses = (fighter: ReadonlySignal<Fighter>) =>
  Row(
    ForEach(
      () => STATUS_NAMES.filter((status) => fighter.value.statuses[status]),
      ({ value: status }) =>
        Counter(status, () => `${fighter.value.statuses[status] ?? 0}`, 22)
          .name(status)
          .tooltipText(() => describeStatus(status, fighter.value.statuses[status] ?? 0))
          .enter({ alpha: 0 }, 0.2),
    ),
  ).name("Statuses");

/** What an enemy will do, with the damage that it would deal now. */
export const Intent = (enemy: ReadonlySignal<Enemy>) =>
  Row(
    ForEach(
      () => forecast(intentOf(enemy.value), enemy.value, heroAsFoundBy(store.value, enemy.value)),
      (effect) =>
        Counter(effect.value.kind, () => figureOf(effect.value), 32)
          .tooltipText(() => [`Next turn: ${describeEffect(effect.value)}`, ...glossary([effect.value])].join("\n"))
          .enter({ alpha: 0 }, 0.4),
      { key: ({ kind }) => kind },
    ),
  ).name("Intent");
