// Which waypoint an aircraft was flying to, by its own word.
import { bisectLeft } from 'd3-array';
import { gapM } from '../geo/plane';
import type { Advance, Fix, MappedWaypoint } from './fixes';

/** An autopilot moves on this near to a waypoint, and may report it this much later. */
const NEAR = { withinM: 25, lateS: 1.5 };

export class ItemMatch {
  readonly advances: Advance[] = [];
  /** Of the advances made near the waypoint that they leave, and of the others. */
  private agreed = 0;
  private disagreed = 0;

  /** `items` holds each waypoint's number. */
  constructor(
    private readonly waypoints: readonly MappedWaypoint[],
    private readonly items: readonly number[],
  ) {}

  get isBelieved(): boolean {
    return this.agreed > 2 * this.disagreed;
  }

  get isOfAnotherMission(): boolean {
    return this.disagreed > 0 && !this.isBelieved;
  }

  add(fix: Fix, item: number): void {
    const { advances, waypoints } = this;
    const waypoint = bisectLeft(this.items, item);
    if (advances.length === 0) advances.push({ waypoint: 0, timeS: fix.timeS });
    const current = advances[advances.length - 1].waypoint;
    // Before a flight an autopilot may report the last one's landing, and after it, the first item.
    if (waypoint === current || waypoint === 0 || (current === 0 && waypoint === waypoints.length)) return;
    advances.push({ waypoint, timeS: fix.timeS });
    if (gapM(fix, waypoints[waypoint - 1]) < NEAR.withinM + NEAR.lateS * fix.speedMps) this.agreed++;
    else this.disagreed++;
  }
}
