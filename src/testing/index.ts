export type { App } from "./app.js";
export * from "./browser/index.js";
export { collectGarbage, engineCalls } from "./measure.js";
export { render, type Renderable, type RenderOptions } from "./render.js";
