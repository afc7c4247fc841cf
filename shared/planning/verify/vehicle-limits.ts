// Where the aircraft cannot fly as the project asks.
import { formatSpeed } from '../../base/units/format';
import { slopeOf } from '../../geo/route';
import { AUTOPILOT_NAMES } from '../../models/motion/autopilots';
import { slopeLimitMps } from '../../models/motion/slope';
import type { Track } from '../../models/motion/track';
import type { Notice } from '../types/notices';
import type { Vehicle } from '../types/scenario';

export function speedLimitWarnings({ motion, askedSpeedMps, autopilot }: Vehicle): Notice[] {
  if (askedSpeedMps - motion.maxSpeedMps <= motion.speedStepMps) return [];
  const limit = autopilot ? `${AUTOPILOT_NAMES[autopilot]}'s speed limit` : 'the speed limit';
  return [
    {
      message: `The plan flies at ${formatSpeed(motion.maxSpeedMps)}, not ${formatSpeed(askedSpeedMps)}: that is ${limit}.`,
    },
  ];
}

export function steepLegWarnings(tracks: readonly Track[]): Notice[] {
  const isTooSteep = ({ route, motion }: Track): boolean =>
    route.points.some((_, index) => slopeLimitMps(slopeOf(route, index), motion) < motion.minSpeedMps);
  const message =
    'Some legs are too steep for the climb or descent rate even at the least speed. The aircraft will fly them slower than planned.';
  return tracks.some(isTooSteep) ? [{ message }] : [];
}
