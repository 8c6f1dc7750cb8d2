export function execute(): number {
  return 70;
}
