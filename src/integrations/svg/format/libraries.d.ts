declare module "color-name" {
  const colorNames: Record<string, readonly [number, number, number]>;
  export default colorNames;
}

declare module "libtess" {
  interface Tessellator {
    gluTessCallback(which: number, callback: (...values: never[]) => unknown): void;
    gluTessProperty(which: number, value: number | boolean): void;
    gluTessNormal(x: number, y: number, z: number): void;
    gluTessBeginPolygon(data: null): void;
    gluTessBeginContour(): void;
    gluTessVertex(coordinates: number[], data: number): void;
    gluTessEndContour(): void;
    gluTessEndPolygon(): void;
  }
  const libtess: {
    GluTesselator: new () => Tessellator;
    gluEnum: Record<`GLU_TESS_${"BEGIN" | "VERTEX" | "COMBINE" | "WINDING_RULE" | "BOUNDARY_ONLY"}`, number>;
    windingRule: Record<`GLU_TESS_WINDING_${"ODD" | "NONZERO" | "POSITIVE" | "ABS_GEQ_TWO"}`, number>;
  };
  export default libtess;
}
