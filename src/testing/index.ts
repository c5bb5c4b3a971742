export type { App } from "./app.js";
export * from "./browser/index.js";
export { collectGarbage, engineCalls } from "./measure.js";
export * from "./peers/index.js";
export { renderProject, type RenderProjectOptions } from "./project/render-project.js";
export { render, type Renderable, type RenderOptions } from "./render.js";
