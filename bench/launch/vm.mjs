/** All that the headless boot needs of `node:vm`. */
export const compileFunction = (source, names) => new Function(...names, source);
