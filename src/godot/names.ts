/** `get_child_count` and `GET_CHILD_COUNT` both become `getChildCount`. */
export function camelCase(engineName: string): string {
  return engineName.toLowerCase().replace(/(?<=.)_+(.)/g, (_, letter: string) => letter.toUpperCase());
}

/** `fontColor` becomes `font_color`. Digits are ambiguous, so look names of the API up in its table. */
export function snakeCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}
