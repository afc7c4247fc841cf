// What an autopilot does on this site that the planned route does not show.
import { formatDuration } from '../../base/units/format';
import type { Units } from '../../base/units/systems';
import { AUTOPILOT_NAMES, landingS, limitsFor, touchdownOf } from '../../models/motion/autopilots';
import { returnHeightText } from '../../models/motion/autopilots/parameters';
import type { Ground } from '../../models/site/ground';
import { elevationsOf } from '../../planning/scenario/elevations';
import { zoneText } from '../../planning/types/notices';
import type { Plan } from '../../planning/types/plan';
import type { Project } from '../../project/schema';
import type { ReturnHome } from './return-home';

export interface CautionInputs {
  project: Project;
  plan: Plan;
  returnHome: ReturnHome;
  units: Units;
  ground?: Ground;
}

type Caution = string | false;

const MOST_ZONES_NAMED = 3;
/** The usual setting of a DJI aircraft's limit, which counts from the take-off point. */
const DJI_USUAL_LIMIT_M = 120;
/** Past this, ArduCopter's vertical acceleration limit binds, and a speed along the slope is 7% less over the ground. */
const STEEP_SLOPE = 0.4;
/** A landing point within this height of the take-off's needs no caution. */
const LEVEL_M = 5;

function returnCautions({ project: { aircraft }, returnHome, units }: CautionInputs): Caution[] {
  const { heightM, mustClimb, hasGaps, zones } = returnHome;
  const setting = aircraft.autopilot === 'dji' ? 'the return-to-home altitude' : 'the return height';
  const parameter = returnHeightText(aircraft.autopilot, heightM);
  const named = [...new Set(zones.map(zoneText))];
  const more = named.length > MOST_ZONES_NAMED ? ` and ${named.length - MOST_ZONES_NAMED} more` : '';
  return [
    mustClimb &&
      `A straight return home from parts of the route would meet the ground or pass too near it. Set ${setting} to at least ${units.height(Math.ceil(heightM))} above take-off${parameter && `: ${parameter}`}.`,
    hasGaps && 'A straight return home could pass over ground that the terrain does not cover.',
    named.length > 0 &&
      `A straight return home from parts of the route would cross ${named.slice(0, MOST_ZONES_NAMED).join(', ')}${more}. Choose what the aircraft does after a lost link or on a low battery with that in mind.`,
    aircraft.autopilot === 'dji' &&
      heightM > DJI_USUAL_LIMIT_M &&
      `Set the aircraft’s maximum altitude to at least ${units.height(heightM)}. It counts from the take-off point, and the aircraft will not climb past it, whatever the ground does.`,
  ];
}

function landingCaution({ project, plan, ground, units }: CautionInputs): Caution {
  const { aircraft, end } = project;
  const touchdown = touchdownOf(aircraft);
  if (!end || !touchdown || !aircraft.autopilot) return false;
  const riseM = elevationsOf(project, ground).riseM(end);
  if (Math.abs(riseM) <= LEVEL_M) return false;

  const place = `The landing point is ${units.height(Math.abs(riseM))} ${riseM > 0 ? 'above' : 'below'} the take-off.`;
  const cause = `Without a rangefinder${aircraft.autopilot === 'arducopter' ? ' or terrain data' : ''}, ${AUTOPILOT_NAMES[aircraft.autopilot]}`;
  if (riseM > 0) {
    const speeds = `${units.speed(limitsFor(aircraft).descentMps)}, not ${units.speed(touchdown.speedMps)}`;
    return `${place} ${cause} slows down too late, and can touch down at ${speeds}. Be ready to land by hand.`;
  }
  const { route } = plan.sorties[plan.sorties.length - 1];
  const timeS = landingS(aircraft, route[route.length - 1].heightM, riseM);
  return `${place} ${cause} slows down too early, so the landing takes ${formatDuration(timeS)}.`;
}

function slopeCaution({ project: { aircraft }, plan }: CautionInputs): Caution {
  const isSteep = plan.sorties.some(({ route }) =>
    route.slice(1).some((to, index) => {
      const from = route[index];
      return Math.abs(to.heightM - from.heightM) > STEEP_SLOPE * (to.atM - from.atM);
    }),
  );
  return (
    isSteep &&
    (aircraft.autopilot === 'arducopter' || aircraft.autopilot === 'dji') &&
    `Some legs are steeper than ${100 * STEEP_SLOPE}%, where the aircraft may be slower than predicted. The sensors should follow their power schedules by position, not by the clock.`
  );
}

export function cautionsOf(inputs: CautionInputs): string[] {
  return [...returnCautions(inputs), landingCaution(inputs), slopeCaution(inputs)].filter(
    (caution) => caution !== false,
  );
}
