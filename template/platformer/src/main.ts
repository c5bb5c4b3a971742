import { defineGame } from "gdview";
import { actions } from "./actions.js";
import { Level } from "./level.js";

export default defineGame({ title: "My game", size: [640, 360], background: "#1d2433", actions, root: Level });
