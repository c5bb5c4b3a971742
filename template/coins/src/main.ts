import { defineGame } from "gdview";
import { Level } from "./level.js";

export default defineGame({ title: "My game", size: [640, 360], background: "#1d2433", root: Level });
