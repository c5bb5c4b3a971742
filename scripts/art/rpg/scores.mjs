// The RPG's music and effects. A voice is a string of steps: a note, "-" to hold the one before, or "." for silence.

const arpeggios = (...chords) =>
  chords.map((chord) => [0, 1, 2, 3, 2, 1].map((at) => chord.split(" ")[at]).join(" ")).join(" ");
const [Am, F, C, G, Dm, E] = [
  "A2 E3 A3 C4",
  "F2 C3 F3 A3",
  "C3 G3 C4 E4",
  "G2 D3 G3 B3",
  "D3 A3 D4 F4",
  "E2 B2 E3 G#3",
];
const gallop = (...roots) => roots.map((root) => `${root}2 . ${root}2 ${root}3 ${root}2 . ${root}3 ${root}2`).join(" ");

export const SCORES = {
  harbour: {
    step: 0.3,
    loops: true,
    voices: [
      ["harp", arpeggios(Am, F, C, G, Am, Dm, E, Am, F, C, Dm, Am, F, G, E, E)],
      [
        "flute",
        `E5 - - A4 B4 C5  A4 - - - - .  G4 - C5 E5 - G5  D5 - - - - .  E5 - - A5 G5 E5  F5 - E5 D5 - A4  B4 - C5 B4 - G#4  A4 - - - - .
         C5 - F5 A5 - -  G5 - E5 C5 - -  D5 - F5 A5 G5 F5  E5 - - - - .  A4 - C5 F5 - E5  D5 - B4 G4 - A4  B4 - - E5 - -  G#4 - - - . .`,
      ],
    ],
  },
  wood: {
    step: 0.19,
    loops: true,
    voices: [
      ["bass", gallop("D", "D", "A#", "A", "D", "F", "G", "A")],
      ["drum", "D2 . . . D3 . . D2 ".repeat(8)],
      [
        "flute",
        `D5 - . A4 D5 E5 F5 -  E5 D5 C5 D5 - - . .  F5 - . D5 F5 G5 A5 -  G5 F5 E5 C#5 - - . .
         D5 - . A4 D5 F5 A5 -  C6 - A5 F5 - - A5 -  A#5 - G5 D5 - G5 F5 -  E5 - - C#5 - A4 - .`,
      ],
    ],
  },
  dawn: {
    step: 0.26,
    loops: true,
    voices: [
      ["harp", arpeggios(C, G, Am, F, C, F, G, C)],
      [
        "flute",
        `G5 - - C5 D5 E5  D5 - - G4 - -  C5 - E5 A5 - G5  F5 - - - - .  G5 - - C6 B5 G5  A5 - G5 F5 - C5  D5 - E5 D5 - B4  C5 - - - - .`,
      ],
    ],
  },
  coins: { step: 0.06, voices: [["harp", "B5 E6 G#6"]] },
  hit: { step: 0.04, voices: [["drum", "A3 D3"]] },
  equip: { step: 0.07, voices: [["harp", "G4 D5"]] },
  win: { step: 0.11, voices: [["harp", "D5 F#5 A5 D6"]] },
};
