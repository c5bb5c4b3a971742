export * from "./generated/classes.js";
export * from "./values/index.js";
export { variant } from "./coerce.js";
export { isAlive } from "./engine-object.js";
export { EngineSignal, type ConnectOptions, type Connection } from "./engine-signal.js";
export { unpack } from "./packed.js";
export type { Callable, Dictionary, DictionaryLike } from "./variant.js";
export { VariantType } from "./variant-type.js";
export type {} from "./lifetime.js";
