import { Picture, sprite } from "./picture.js";

const HEAD = `
  .O.....O...
  .oO....oO..
  .owo..owo..
  .oooooooo..
  Oooooooooo.
  Oooooooooo.
  wOoooooooow
  wwwoowwkww.
  .wwwwwwww..`;
const EYES = { open: "k...k k...k", shut: "..... k...k" };
const BODY = "RRRRRRR .GggRG. .Gggwg. .tGGGG.";
const TAILS = {
  low: "...... ...... ww.... wwoo.. .oooOO ..OOO.",
  high: "ww.... wwo... .ooo.. .oooOO ..OOO. ......",
  flat: "...... ...... .wooo. wwoooO .wOOO. ......",
};
const LEGS = {
  stand: "..O..o.. ..p..pp.",
  stride: "pOO..oo. .......p",
  land: ".OO..o.. .p...pp.",
  pass: "...Oo... ...pp...",
  push: "..oo.Op. .p......",
  tuck: ".pO..op. ........",
};

function pose(legs: keyof typeof LEGS, tail: keyof typeof TAILS, bob = 0, eyes: keyof typeof EYES = "open"): Picture {
  return new Picture(22, 20)
    .stamp(2, 11 + bob, TAILS[tail])
    .stamp(7, 17, LEGS[legs])
    .stamp(8, 13 + Math.min(bob, 0), BODY)
    .stamp(6, 4 + bob, HEAD)
    .stamp(10, 9 + bob, EYES[eyes])
    .outline();
}

export function drawHero(): Uint8Array {
  const breath = [pose("stand", "low"), pose("stand", "high"), pose("stand", "high", 1), pose("stand", "low", 1)];
  return sprite({
    Idle: [200, [...breath, ...breath.slice(0, 3), pose("stand", "low", 1, "shut")]],
    Run: [80, [pose("stride", "flat", -1), pose("land", "high"), pose("pass", "flat", 1), pose("push", "low")]],
    Jump: [100, [pose("tuck", "low", -1)]],
    Fall: [100, [pose("stride", "high", -1), pose("stride", "flat", -1)]],
    Hurt: [100, [pose("tuck", "high", 0, "shut")]],
  });
}
