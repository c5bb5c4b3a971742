export { authorityModifiers } from "./authority.js";
