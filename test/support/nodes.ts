import { Performance, type Node } from "gdview/godot";

export const nodeCount = () => Performance.getMonitor("objectNodeCount");
export const objectCount = () => Performance.getMonitor("objectCount");

/** The text of each visible child. */
export const shownTexts = (parent: Node) =>
  parent
    .getChildren()
    .filter((child) => child.get("visible"))
    .map((child) => child.get("text"));
