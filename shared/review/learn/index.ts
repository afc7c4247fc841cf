// What a real flight tells of the aircraft and the day. Each figure is only offered: the operator applies it.
import type { TrackPoint } from '../../models/track/track';
import type { Project, Wind } from '../../project/schema';
import { learnAcceleration } from './acceleration';
import { learnEndurance } from './endurance';
import { withVelocities, type Lesson } from './motion';
import { learnWind } from './wind';

export interface Lessons {
  accelMps2: Lesson<number>;
  hoverEnduranceS: Lesson<number>;
  wind: Lesson<Wind>;
}

/** The mission's first start from rest begins before the aircraft is seen to move. */
const LEAD_S = 3;

/** `route` is the time spent on the plan's route. */
export function lessonsOf(
  project: Project,
  track: readonly TrackPoint[],
  route: { startS: number; endS: number },
): Lessons {
  const { aircraft } = project;
  const points = withVelocities(track);
  const onRoute = points.filter(({ timeS }) => timeS >= route.startS - LEAD_S && timeS <= route.endS);
  const wind = learnWind(onRoute);
  const winds = [project.wind, wind.value].filter((each) => each !== undefined);
  return {
    accelMps2: learnAcceleration(onRoute, aircraft),
    hoverEnduranceS: learnEndurance(points, winds, aircraft.hoverEnduranceS),
    wind,
  };
}
