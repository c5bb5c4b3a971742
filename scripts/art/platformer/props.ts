import { Picture, noise, sprite } from "./picture.js";

const EMBERS = [
  "...y... ..yy... ..yyy.. .yywyy. oywwwyo oywwwyo .oyyyo. ..ooo..",
  "....y.. ...yy.. ..yyyy. .yywyy. oyywwyo oywwwyo .oyyyo. ..ooo..",
  "....... ...y... ..yyy.. .yyyyy. oywwyyo oywwwyo .oyyyo. ..ooo..",
  "..y.... ..yy... .yyyy.. .yywyy. oywwyyo oywwwyo .oyyyo. ..ooo..",
];
const HEART = ".RR.RR. RwRRRRR RRRRRRr .RRRRr. ..RRr.. ...r...";
const LANTERN = "..SSS.. .SsssS. SsssssS .S###S. .S#+#S. .S#+#S. .SSSSS.";
const BRAZIER = `
  iiiiiiiiiiiiiiiiii
  Sssssssssssssssssi
  .SSssyssyssyssssi.
  ...SSSsssssssss...
  ......SSSSSS......
  ......Sssssi......
  ......SsSssi......
  ......Sssssi......
  ......SsssSi......
  ......Sssssi......
  .....SSssssii.....
  ...SSsssssssssi...
  ...SSSSSSSSSSSS...`;

const lamp = (glass: string, wick: string) =>
  new Picture(12, 28)
    .box(5, 8, 1, 19, "B")
    .box(4, 8, 1, 19, "b")
    .box(3, 25, 4, 2, "b")
    .stamp(2, 1, LANTERN.replaceAll("#", glass).replaceAll("+", wick))
    .outline();

function beacon(flicker?: number): Picture {
  const picture = new Picture(24, 40).stamp(7, 23, "..b....b.. .bBb.bBb.. bbbBbbbbBb").stamp(3, 26, BRAZIER).outline();
  if (flicker === undefined) return picture;
  return picture.paint((x, y) => {
    const rise = (25 - y) / 22;
    const sway = Math.sin(rise * 6 - (flicker * Math.PI) / 3) * 2.2 * rise;
    const heat = 1 - rise ** 1.5 - Math.abs(x - 11.5 - sway) / 8 + noise(x + flicker * 31, y >> 1) * 0.12;
    return rise >= 0 && heat > 0.12 && "Royyw"[Math.min(Math.floor((heat - 0.12) * 6), 4)];
  });
}

const thorns = () =>
  new Picture(16, 16)
    .paint((x, y) => Math.abs((x % 5) - 2.6) * 2.6 < y - 7 && x < 15 && (y < 12 ? "w" : x % 5 > 2 ? "R" : "r"))
    .outline();

const plank = () =>
  new Picture(16, 8).stamp(
    0,
    0,
    "kkkkkkkkkkkkkkkk BBBBwBBBBBBwBBBk BBbbwBBBbBBwBBbk bbbbBbbbbbbBbbbk kkkkkkkkkkkkkkkk",
  );

export function drawProps(): Record<string, Uint8Array> {
  const heart = (art: string) => new Picture(10, 9).stamp(1, 1, art).outline();
  return {
    "ember.aseprite": sprite({ Burn: [110, EMBERS.map((art) => new Picture(10, 10).stamp(1, 1, art).outline("p"))] }),
    "heart.aseprite": sprite({ Full: [100, [heart(HEART)]], Empty: [100, [heart(HEART.replace(/[Rrw]/g, "p"))]] }),
    "lamp.aseprite": sprite({ Dark: [100, [lamp("n", "p")]], Lit: [160, [lamp("y", "w"), lamp("y", "y")]] }),
    "beacon.aseprite": sprite({ Dark: [100, [beacon()]], Lit: [80, [0, 1, 2, 3, 4, 5].map(beacon)] }),
    "thorns.png": thorns().toPng(),
    "plank.png": plank().toPng(),
  };
}
