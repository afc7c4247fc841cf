// One site, from its project to its recording: planned, uploaded and read back by the product's own code, then flown.
import { rounded } from '../../shared/base/decimal';
import { InputError } from '../../shared/base/errors';
import { planExport } from '../../shared/formats/export';
import { waypointItemNumbers } from '../../shared/formats/export/mavlink-items';
import { sortieUpload } from '../../shared/formats/export/sortie-upload';
import { RAD_PER_DEG } from '../../shared/geo/geodesic';
import { planeAt } from '../../shared/geo/plane';
import type { MavlinkAutopilot } from '../../shared/mavlink/mission-items';
import { assumedParameters } from '../../shared/models/motion/autopilots/parameters';
import { planProject } from '../../shared/planning/pipeline/plan';
import type { Sortie } from '../../shared/planning/types/plan';
import type { Project } from '../../shared/project/schema';
import { scheduleOf, type ScheduleRow } from '../../shared/review/follow';
import { inspectAircraft, uploadSortie, type Connection } from '../../src-main/link';
import { awaitPosition, flyMission, setParameters } from './pilot';
import { thinned, type Fix, type Recording } from './recording';
import { groundOf, projectOf, type Site } from './sites';

/**
 * In N per m/s, on 1 kg. At its default of 1 the simulated aircraft cannot reach 12 m/s. This is about what PX4's
 * estimator assumes of a real one at that speed (EKF2_MCOEF and EKF2_BCOEF_X).
 */
const SIH_DRAG = 0.25;

/** The aircraft is given the tuning that the plan assumes, and the simulator its wind. */
function parametersFor({ aircraft, wind, noFlyZones }: Project): Record<string, number> {
  const tuning = Object.fromEntries(assumedParameters(aircraft).map(({ name, value }) => [name, value]));
  const { speedMps = 0, fromDeg = 0 } = wind ?? {};
  if (aircraft.autopilot === 'px4') {
    const fromRad = fromDeg * RAD_PER_DEG;
    const [northMps, eastMps] = [speedMps * Math.cos(fromRad), speedMps * Math.sin(fromRad)];
    return { ...tuning, SIH_KDV: SIH_DRAG, SIH_WIND_N: northMps, SIH_WIND_E: eastMps };
  }
  return {
    ...tuning,
    // As shipped: the mission must not rely on it.
    WPNAV_SPEED: 1000,
    SIM_WIND_SPD: speedMps,
    SIM_WIND_DIR: fromDeg,
    // The same wind at every height.
    SIM_WIND_T: 1,
    // Arm in the mission mode, and take off without a pilot's throttle.
    AUTO_OPTIONS: 3,
    // Polygons alone.
    FENCE_TYPE: 4,
    FENCE_ENABLE: noFlyZones ? 1 : 0,
  };
}

function roundedSchedule(sortie: Sortie, { radio }: Project): ScheduleRow[] {
  return scheduleOf(sortie).map(
    ([stopIndex, watts, ...span]) =>
      [
        stopIndex,
        radio.powerLevelsW ? watts : Number(watts.toPrecision(5)),
        ...span.map((value) => rounded(value, 2)),
      ] as ScheduleRow,
  );
}

export async function flySite(
  connection: Connection,
  autopilot: MavlinkAutopilot,
  site: Site,
  overrides: Record<string, number>,
): Promise<Recording> {
  const start = await awaitPosition(connection);
  const [project, ground] = [projectOf(site, autopilot, start), groundOf(site, start)];
  const planned = planExport(project, 'plan', (flown) => planProject(flown, { ground }), { ground });
  if (!planned.ok) throw new InputError(planned.problems.map(({ message }) => message).join('\n'));
  const [sortie] = planned.plan.sorties;
  const { waypoints } = sortie;

  await setParameters(connection, { ...parametersFor(project), ...overrides });
  const report = await inspectAircraft(connection);
  const result = await uploadSortie(connection, report, sortieUpload(planned, 0), { clearFence: true });
  if (!result.ok) throw new InputError(result.cause);
  const { fixes, reachedS } = await flyMission(connection, autopilot);

  const leftS = waypointItemNumbers(waypoints, autopilot).map((item) => reachedS.get(item)!);
  const zeroS = leftS[0] - waypoints[0].holdS;
  const plane = planeAt(start);
  const track = fixes.map(({ timeS, heightM, ...position }) => {
    const { x, y } = plane.toPoint(position);
    return [timeS - zeroS, x, y, heightM].map((value) => rounded(value, 2)) as Fix;
  });
  return {
    firmware: report.description,
    project,
    waypoints,
    airborneTimeS: sortie.airborneTimeS,
    schedule: roundedSchedule(sortie, project),
    leftS: leftS.map((timeS) => rounded(timeS - zeroS, 2)),
    track: thinned(track),
  };
}
