/** A moment of the flight as a stopwatch shows it: 4:07, 4:07.5 or 1:04:07. Before the route, −0:12. */
export function clockText(timeS: number, places = 0): string {
  const shownS = Number(timeS.toFixed(places));
  if (shownS < 0) return `−${clockText(-shownS, places)}`;
  const [hours, minutes] = [Math.floor(shownS / 3600), Math.floor(shownS / 60) % 60];
  const seconds = (shownS % 60).toFixed(places).padStart(places > 0 ? places + 3 : 2, '0');
  return hours > 0 ? `${hours}:${String(minutes).padStart(2, '0')}:${seconds}` : `${minutes}:${seconds}`;
}
