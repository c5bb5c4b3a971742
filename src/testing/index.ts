export type { App } from "./app.js";
export { collectGarbage, engineCalls } from "./measure.js";
export { render, type Renderable, type RenderOptions } from "./render.js";
