import "./events.js";

export {};
