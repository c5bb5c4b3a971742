// What other folders may use, and games may not.
export { gameOf, type Session } from "./session.js";
