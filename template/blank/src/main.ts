import { Control$, Label$, component, defineGame } from "gdview";

const Main = component(() => Control$(Label$("Greeting").text("Hello, Godot!").anchors("center")).anchors("fullRect"));

export default defineGame({ title: "My game", size: [640, 360], background: "#1d2433", root: Main });
