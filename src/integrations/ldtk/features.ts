export { spriteAnchorModifiers } from "./views/anchor.js";
