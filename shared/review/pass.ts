// Each upload as it was flown: all that the final check needs of the track.
import { group } from 'd3-array';
import { recordedTrajectory, type TimedPoint } from '../models/motion/recorded-trajectory';
import { fixesOver, type Interval } from './fixes';
import type { Follower, Order, WaypointSpan } from './follow';

export interface Pass {
  stopIndex: number;
  /** None if the aircraft never came to the window. */
  orders: Order[];
  /** They cover the orders. */
  fixes: TimedPoint[];
  /** Where the track has nothing to say. */
  gaps: Interval[];
}

interface Track {
  fixes: readonly TimedPoint[];
  gaps: readonly Interval[];
}

function passOf(track: Track, stopIndex: number, orders: Order[]): Pass {
  if (orders.length === 0) return { stopIndex, orders, fixes: [], gaps: [] };
  const whole = { startS: orders[0].startS, endS: orders[orders.length - 1].endS };
  return {
    stopIndex,
    orders,
    fixes: fixesOver(track.fixes, whole).map(({ timeS, lat, lon, heightM }) => ({
      timeS,
      lat,
      lon,
      heightM,
    })),
    gaps: track.gaps.filter(({ startS, endS }) => startS < whole.endS && endS > whole.startS),
  };
}

const isSame = (a: WaypointSpan, b?: WaypointSpan): boolean =>
  a.waypoint === b?.waypoint && a.startS === b.startS && a.endS === b.endS;

/** Follows a growing track. Only the spans from the first that has changed are followed again. */
export class Passes {
  private readonly followed: { span: WaypointSpan; orders: Order[]; clockS: number }[] = [];
  private ordersOf = new Map<number, Order[]>();

  constructor(
    private readonly follower: Follower,
    private readonly track: Track,
  ) {}

  /** `zeroS` is the track's time at the plan's 0 s. */
  takeChanged(spans: readonly WaypointSpan[], zeroS: number): Pass[] {
    const { followed, track, ordersOf: before } = this;
    const changed = followed.findIndex(({ span }, index) => !isSame(span, spans.at(index)));
    const redone = changed < 0 ? [] : followed.splice(changed);
    for (const span of spans.slice(followed.length)) {
      const flown = recordedTrajectory(fixesOver(track.fixes, span));
      followed.push({
        span,
        ...this.follower.follow(span, flown, followed.at(-1)?.clockS ?? span.startS - zeroS),
      });
      redone.push(followed[followed.length - 1]);
    }
    this.ordersOf = group(
      followed.flatMap(({ orders }) => orders),
      ({ stopIndex }) => stopIndex,
    );
    const touched = new Set(redone.flatMap(({ orders }) => orders.map(({ stopIndex }) => stopIndex)));
    return [...touched].flatMap((stopIndex) => {
      const orders = this.ordersOf.get(stopIndex) ?? [];
      return JSON.stringify(orders) === JSON.stringify(before.get(stopIndex))
        ? []
        : passOf(track, stopIndex, orders);
    });
  }
}
