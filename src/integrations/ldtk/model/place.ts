/** How errors name a level. */
export function placeOf(level: { project: { path: string }; identifier: string }): string {
  return `${level.project.path}: level "${level.identifier}"`;
}
