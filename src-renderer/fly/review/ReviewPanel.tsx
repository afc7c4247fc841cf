export function ReviewPanel(): null {
  return null;
}
