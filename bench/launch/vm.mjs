/** All that the headless boot needs of `node:vm` and `node:timers/promises`. */
export const compileFunction = (source, names) => new Function(...names, source);
export const setTimeout = (ms) => new Promise((resume) => globalThis.setTimeout(resume, ms));
