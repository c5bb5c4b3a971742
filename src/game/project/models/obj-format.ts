// Wavefront's `.obj` and `.mtl`, as text. No engine is needed.

/** One corner of a triangle. */
export interface Corner {
  /** x, y and z, and then a colour if it has one. */
  readonly vertex: readonly number[];
  readonly uv?: readonly number[];
  readonly normal?: readonly number[];
  /** Corners of one group share their normals, where the file has none. -1 is no group. */
  readonly smoothGroup: number;
}

export interface Surface {
  readonly object: string;
  readonly material: string;
  /** Three for each triangle, clockwise as the engine has them. */
  readonly corners: Corner[];
}

export interface ObjFile {
  readonly surfaces: Surface[];
  readonly materialFiles: string[];
}

export interface Line {
  readonly keyword: string;
  readonly rest: string;
  readonly number: number;
}

/** The statements of either format. A backslash at the end of a line continues it. */
export function linesOf(text: string): Line[] {
  const lines: Line[] = [];
  let start = "";
  text.split(/\r\n?|\n/).forEach((line, at) => {
    const whole = `${start}${line}`.trim();
    start = whole.endsWith("\\") && whole[0] !== "#" ? `${whole.slice(0, -1)} ` : "";
    const [keyword] = whole.split(/\s/, 1);
    if (!start && keyword) lines.push({ keyword, rest: whole.slice(keyword.length).trim(), number: at + 1 });
  });
  return lines;
}

const wordsOf = ({ rest }: Line): string[] => rest.split("#")[0].match(/\S+/g) ?? [];

export function numbersOf(line: Line, least: number): number[] {
  const numbers = wordsOf(line).map(Number);
  if (numbers.length >= least && numbers.every(Number.isFinite)) return numbers;
  throw new Error(`line ${line.number}: "${line.keyword}" needs ${least} numbers, not "${line.rest.slice(0, 40)}".`);
}

export function readObj(text: string): ObjFile {
  const [vertices, uvs, normals]: number[][][] = [[], [], []];
  const file: ObjFile = { surfaces: [], materialFiles: [] };
  let [object, material, smoothGroup, groups] = ["Mesh", "", 0, 0];
  let surface: Surface | undefined;

  function addFace(line: Line): void {
    // An index counts from one, or back from the end.
    const pick = (list: number[][], index: string): number[] => {
      const found = list[Number(index) < 0 ? list.length + Number(index) : Number(index) - 1];
      if (found) return found;
      throw new Error(`line ${line.number}: the face names the point "${index}", of ${list.length}.`);
    };
    const corners = wordsOf(line).map((word): Corner => {
      const [vertex, uv, normal] = word.split("/");
      return {
        vertex: pick(vertices, vertex),
        uv: uv ? pick(uvs, uv) : undefined,
        normal: normal ? pick(normals, normal) : undefined,
        smoothGroup,
      };
    });
    if (corners.length < 3) throw new Error(`line ${line.number}: a face needs three corners.`);
    if (!surface) file.surfaces.push((surface = { object, material, corners: [] }));
    for (let at = 2; at < corners.length; at++) surface.corners.push(corners[at - 1], corners[0], corners[at]);
  }

  for (const line of linesOf(text)) {
    const { keyword, rest } = line;
    if (keyword === "v") vertices.push(numbersOf(line, 3));
    else if (keyword === "vt") uvs.push(numbersOf(line, 1));
    else if (keyword === "vn") normals.push(numbersOf(line, 3));
    else if (keyword === "f") addFace(line);
    else if (keyword === "s") smoothGroup = rest === "off" ? -1 : smoothGroup < 0 ? ++groups : smoothGroup;
    else if (keyword === "o") [object, surface] = [rest, undefined];
    else if (keyword === "usemtl") [material, surface] = [rest, undefined];
    else if (keyword === "mtllib") file.materialFiles.push(rest);
  }
  if (file.surfaces.length === 0) throw new Error("it has no face, so it may be no Wavefront model.");
  return file;
}
