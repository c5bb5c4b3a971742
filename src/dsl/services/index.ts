import "./events.js";
import "./provide.js";

export { ServiceLocator, createContext, inject, provide, tryInject } from "../../reactive/index.js";
export type { Context, ServiceKey } from "../../reactive/index.js";
