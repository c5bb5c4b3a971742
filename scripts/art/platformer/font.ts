import { Picture } from "./picture.js";

// Each strip has one column of rows for each character. The seventh row stands on the baseline.
const STRIPS = {
  ABCDEFGHIJKLM: `
    .WW. WWW. .WW. WWW. WWWW WWWW .WW. W..W WWW ...W W..W W... W...W
    W..W W..W W..W W..W W... W... W..W W..W .W. ...W W..W W... WW.WW
    W..W W..W W... W..W W... W... W... W..W .W. ...W W.W. W... W.W.W
    WWWW WWW. W... W..W WWW. WWW. W.WW WWWW .W. ...W WW.. W... W.W.W
    W..W W..W W... W..W W... W... W..W W..W .W. ...W W.W. W... W...W
    W..W W..W W..W W..W W... W... W..W W..W .W. W..W W..W W... W...W
    W..W WWW. .WW. WWW. WWWW W... .WWW W..W WWW .WW. W..W WWWW W...W`,
  NOPQRSTUVWXYZ: `
    W...W .WW. WWW. .WW. WWW. .WWW WWWWW W..W W...W W...W W...W W...W WWWW
    WW..W W..W W..W W..W W..W W... ..W.. W..W W...W W...W W...W W...W ...W
    WW..W W..W W..W W..W W..W W... ..W.. W..W W...W W...W .W.W. .W.W. ..W.
    W.W.W W..W WWW. W..W WWW. .WW. ..W.. W..W W...W W.W.W ..W.. ..W.. .W..
    W..WW W..W W... W..W W.W. ...W ..W.. W..W .W.W. W.W.W .W.W. ..W.. W...
    W..WW W..W W... W.W. W..W ...W ..W.. W..W .W.W. WW.WW W...W ..W.. W...
    W...W .WW. W... .W.W W..W WWW. ..W.. .WW. ..W.. W...W W...W ..W.. WWWW`,
  abcdefghijklm: `
    .... W... ... ...W .... .WW .... W... W .W W... W. .....
    .... W... ... ...W .... W.. .... W... . .. W... W. .....
    .WW. WWW. .WW .WWW .WW. WWW .WWW WWW. W .W W..W W. WWWW.
    ...W W..W W.. W..W W..W W.. W..W W..W W .W W.W. W. W.W.W
    .WWW W..W W.. W..W WWWW W.. W..W W..W W .W WW.. W. W.W.W
    W..W W..W W.. W..W W... W.. W..W W..W W .W W.W. W. W.W.W
    .WWW WWW. .WW .WWW .WWW W.. .WWW W..W W .W W..W .W W.W.W
    .... .... ... .... .... ... ...W .... . .W .... .. .....
    .... .... ... .... .... ... .WW. .... . W. .... .. .....`,
  nopqrstuvwxyz: `
    .... .... .... .... ... .... .W. .... ..... ..... ... .... ....
    .... .... .... .... ... .... .W. .... ..... ..... ... .... ....
    WWW. .WW. WWW. .WWW W.W .WWW WWW W..W W...W W...W W.W W..W WWWW
    W..W W..W W..W W..W WW. W... .W. W..W W...W W.W.W W.W W..W ...W
    W..W W..W W..W W..W W.. .WW. .W. W..W .W.W. W.W.W .W. W..W .WW.
    W..W W..W W..W W..W W.. ...W .W. W..W .W.W. W.W.W W.W W..W W...
    W..W .WW. WWW. .WWW W.. WWW. ..W .WWW ..W.. .W.W. W.W .WWW WWWW
    .... .... W... ...W ... .... ... .... ..... ..... ... ...W ....
    .... .... W... ...W ... .... ... .... ..... ..... ... .WW. ....`,
  "0123456789.,:!?'-/": `
    .WW. .W. .WW. WWW. W..W WWWW .WW. WWWW .WW. .WW. . .. . W .WW. W ... ..W
    W..W WW. W..W ...W W..W W... W... ...W W..W W..W . .. . W W..W W ... ..W
    W..W .W. ...W ...W W..W WWW. WWW. ...W W..W W..W . .. . W ...W . ... .W.
    W..W .W. ..W. .WW. WWWW ...W W..W ..W. .WW. .WWW . .. W W ..W. . ... .W.
    W..W .W. .W.. ...W ...W ...W W..W .W.. W..W ...W . .. . W .W.. . WWW .W.
    W..W .W. W... ...W ...W ...W W..W .W.. W..W ...W . .. . . .... . ... W..
    .WW. WWW WWWW WWW. ...W WWW. .WW. .W.. .WW. .WW. W .W W W .W.. . ... W..
    .... ... .... .... .... .... .... .... .... .... . W. . . .... . ... ...`,
  " ": "..",
};
const SIZE = 10;
const CELL = 7;

/** A bitmap font in the BMFont text format. */
export function drawFont(): Record<string, string | Uint8Array> {
  const page = new Picture(128, 64);
  const characters = Object.entries(STRIPS).flatMap(([strip, art], line) => {
    const rows = art
      .trim()
      .split("\n")
      .map((row) => row.trim().split(" "));
    return [...strip].map((character, column) => {
      const [x, y, width] = [column * CELL, line * SIZE, rows[0][column].length];
      page.stamp(x, y, rows.map((row) => row[column]).join(" "));
      const box = `x=${x} y=${y} width=${width} height=${rows.length} xoffset=0 yoffset=1`;
      return `char id=${character.charCodeAt(0)} ${box} xadvance=${width + 1} page=0 chnl=15`;
    });
  });
  const lines = [
    `info face="Ember" size=${SIZE} bold=0 italic=0 unicode=1 smooth=0 outline=0`,
    `common lineHeight=${SIZE} base=8 scaleW=${page.width} scaleH=${page.height} pages=1 packed=0`,
    `page id=0 file="font.png"`,
    `chars count=${characters.length}`,
    ...characters,
  ];
  return { "font.fnt": `${lines.join("\n")}\n`, "font.png": page.toPng() };
}
