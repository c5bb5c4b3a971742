// Runs here on the wasm host, and under `npm run test:godotjs` on GodotJS. So nothing in this folder may need Node.
import "./values.js";
import "./objects.js";
import "./views.js";
import "./features.js";
import "./classes.js";
