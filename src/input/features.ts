export { actionModifiers } from "./on-action.js";
