/** Whether a path is absolute, or may climb out of its folder, on any system. */
export function leavesFolder(path: string): boolean {
  return /^[/\\]|^\w:|(^|[/\\])\.\.([/\\]|$)/.test(path);
}
