// ink divides 1.0 otherwise than 1, but JSON's numbers do not tell them apart. inkjs drops the difference when it writes
// a story, and where it guesses it back as it reads one, it breaks numbers such as 0.05 and texts such as "a, 1.0".

/** What inkjs reads as this whole float. It knows no sign there, so a negative one is a container that negates. */
export function floatToken(value: number): unknown {
  const token = `${Math.abs(value)}.0f`;
  return value < 0 ? [token, "_", null] : token;
}

export function parseStory(json: string): Record<string, unknown> {
  const marked = json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|(-?\d+\.0+)(?![\deE])/g, (all, float?: string) =>
    float ? JSON.stringify(floatToken(Number(float))) : all,
  );
  return JSON.parse(marked) as Record<string, unknown>;
}
