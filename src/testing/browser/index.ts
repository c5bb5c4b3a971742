export type { Screenshot } from "./picture.js";
export { screenshot, type ScreenshotOptions } from "./screenshot.js";
