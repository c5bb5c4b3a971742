export { bindingModifiers } from "./modifiers/bindings.js";
export { eventModifiers } from "./modifiers/events.js";
export { handlerModifiers } from "./modifiers/handlers.js";
export { pauseModifiers } from "./modifiers/pause.js";
export { provideModifiers } from "./modifiers/provide.js";
