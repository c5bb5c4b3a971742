import { Picture, sprite } from "./picture.js";

function slime(squash: number): Picture {
  const height = 10 - squash;
  const body = new Picture(20, 15).blob(10, 15, 7 + squash / 2, height + 1, "vvvmp").stamp(12, 16 - height, "ww");
  return new Picture(20, 16)
    .paste(0, 0, body)
    .stamp(8, 18 - height, "wk..wk wk..wk")
    .outline();
}

const WINGS = [
  `v..............v
   vv............vv
   vvvv........vvvv
   .vvmm......mmvv.
   ..v.mm....mm.v..`,
  `................
   ................
   ................
   .vvvvm....mvvvv.
   vvvmmm....mmmvvv
   v.v.m......m.v.v`,
  `................
   ................
   ................
   ....vm....mv....
   ...vvm....mvv...
   ..vvmm....mmvv..
   ..vv........vv..
   ..v..........v..`,
];

const bat = (wings: string) =>
  new Picture(20, 12).stamp(2, 1, wings).stamp(7, 3, "v....v vvvvvv vyvvyv vvvvvv mwmmwm .mmmm.").outline();

const OWL = `
  .B..........B.
  .BB........BB.
  .bBBBBBBBBBBb.
  bBwwwBBBBwwwBb
  bwwwwwBBwwwwwb
  bwwwwwBBwwwwwb
  bwwwwwyywwwwwb
  bbwwwByoBwwwbb
  bssssssssssssb
  bbSsSSSSSSSSbb
  bbBsBwBBwBBBbb
  bbBsBBBBBBwBbb
  bbBBwBBwBBBBbb
  .bbBBBBBBBBbb.
  ..bbbBBBBbbb..
  ...yy....yy...`;

const owl = (eyes: string) => new Picture(16, 18).stamp(1, 1, OWL).stamp(3, 5, eyes).outline();

export function drawCreatures(): Record<string, Uint8Array> {
  const [ahead, aside, shut] = [".kk....kk .kk....kk", "kk....kk kk....kk", ". kkk....kkk"].map(owl);
  return {
    "slime.aseprite": sprite({ Crawl: [130, [0, 1, 2, 1].map(slime)] }),
    "bat.aseprite": sprite({ Fly: [90, [0, 1, 2, 1].map((at) => bat(WINGS[at]))] }),
    "owl.aseprite": sprite({ Idle: [220, [ahead, ahead, ahead, ahead, shut, aside, aside, aside, aside, shut]] }),
    "owl.png": new Picture(32, 32).paint((x, y) => ahead.get(x >> 1, y >> 1)).toPng(),
  };
}
