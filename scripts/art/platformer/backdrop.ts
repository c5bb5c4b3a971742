// These are white, so that each level can tint them. All wrap around from side to side.
import { Picture, noise } from "./picture.js";

const WIDTH = 320;
const BAYER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];
const wave = (x: number, cycles: number, phase = 0) => Math.sin((x / WIDTH) * cycles * 2 * Math.PI + phase);
const wrapped = (x: number, center: number) => ((x - center + WIDTH * 1.5) % WIDTH) - WIDTH / 2;

function stars(): Picture {
  const picture = new Picture(WIDTH, 110).paint((x, y) => noise(x, y) < 0.004 * (1 - y / 110) && "w");
  for (const [x, y] of [
    [38, 34],
    [122, 12],
    [196, 41],
    [300, 58],
  ])
    picture.stamp(x, y, ".i. iWi .i.");
  return picture
    .blob(262, 40, 13, 13, "wwwwy")
    .stamp(255, 34, ".yy yyy yy.")
    .stamp(264, 43, "yy yy")
    .stamp(267, 35, "y");
}

function clouds(): Picture {
  const puffs = [
    [30, 22, 26],
    [52, 17, 16],
    [70, 24, 22],
    [170, 44, 30],
    [188, 39, 15],
    [262, 14, 24],
    [280, 11, 12],
  ];
  const picture = new Picture(WIDTH, 56);
  for (const [x, y, radius] of puffs) picture.blob(x, y, radius, 3 + (radius < 20 ? 3 : 0), "W");
  return picture;
}

function mountains(): Picture {
  const peaks = [
    [20, 26],
    [84, 4],
    [140, 34],
    [205, 14],
    [268, 38],
  ];
  return new Picture(WIDTH, 160).paint((x, y) => {
    const jag = wave(x, 23) * 1.2 + wave(x, 9) * 2;
    const covering = peaks.filter(([center, top]) => y > top + Math.abs(wrapped(x, center)) * 0.8 + jag);
    const front = covering.sort((a, b) => b[1] - a[1])[0];
    if (!front) return false;
    const isLit = wrapped(x, front[0]) > Math.sin(y / 4) * 2 + (y - front[1]) * 0.2;
    return isLit && BAYER[(y % 4) * 4 + (x % 4)] > (y - 56) / 2 ? "W" : "h";
  });
}

function pines(count: number, tallest: number, seed: number): Picture {
  const ground = (x: number) => tallest + 8 + wave(x, 2, seed) * 6 + wave(x, 5, seed) * 2;
  const trees = Array.from({ length: count }, (_, at) => {
    const x = Math.round(((at + noise(at, seed)) * WIDTH) / count);
    return { x, top: Math.round(ground(x) - tallest * (0.45 + noise(seed, at) * 0.55)) };
  });
  const isInTree = (x: number, y: number) =>
    trees.some(
      (tree) => y >= tree.top && Math.abs(wrapped(x, tree.x)) <= (y - tree.top) * 0.2 + ((y - tree.top) % 6) * 0.35,
    );
  return new Picture(WIDTH, 140).paint((x, y) => (y > ground(x) || isInTree(x, y)) && "W");
}

export function drawBackdrop(): Record<string, Uint8Array> {
  return {
    "backdrop/stars.png": stars().toPng(),
    "backdrop/clouds.png": clouds().toPng(),
    "backdrop/mountains.png": mountains().toPng(),
    "backdrop/far-pines.png": pines(34, 20, 1).toPng(),
    "backdrop/near-pines.png": pines(13, 44, 4).toPng(),
  };
}
