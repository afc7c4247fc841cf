// QGroundControl's .plan, which MAVSDK also reads.
import { decimal, DEGREE_PLACES, rounded } from '../../base/decimal';
import { limitsFor } from '../../models/motion/autopilots';
import { arducopterRefusals } from './arducopter-limits';
import type { MissionAdapter, SortieJob } from './common/types';
import { fenceOf } from './geofence';
import { mavlinkItems } from './mavlink-items';

const FIRMWARE = { arducopter: 3, px4: 12 };
const QUADCOPTER = 2;
const RELATIVE_ALTITUDES = 1;
/** MIS_DIST_WPS, which PX4 dropped in 2023. */
const OLD_PX4_MAX_LEG_M = 900;

const isPx4 = ({ project }: SortieJob): boolean => project.aircraft.autopilot !== 'arducopter';

function write(job: SortieJob): string {
  const { start } = job.project;
  const { waypoints } = job.sortie;
  // These two speeds only feed QGroundControl's own estimates; the speed items command the aircraft.
  const speedMps = rounded(waypoints[0].speedMps);
  const file = {
    fileType: 'Plan',
    version: 1,
    groundStation: 'Gleaner',
    mission: {
      version: 2,
      firmwareType: isPx4(job) ? FIRMWARE.px4 : FIRMWARE.arducopter,
      vehicleType: QUADCOPTER,
      cruiseSpeed: speedMps,
      hoverSpeed: speedMps,
      globalPlanAltitudeMode: RELATIVE_ALTITUDES,
      plannedHomePosition: [
        rounded(start.lat, DEGREE_PLACES),
        rounded(start.lon, DEGREE_PLACES),
        rounded(start.elevationM ?? 0),
      ],
      items: mavlinkItems(waypoints, job.project.aircraft.autopilot).map((item, index) => ({
        type: 'SimpleItem',
        doJumpId: index + 1,
        autoContinue: true,
        ...item,
      })),
    },
    geoFence: { version: 2, circles: [], polygons: fenceOf(job).polygons },
    rallyPoints: { version: 2, points: [] },
  };
  return `${JSON.stringify(file, null, 2)}\n`;
}

function oldPx4Warnings({ project, sortie: { waypoints } }: SortieJob): string[] {
  const hasLongLeg = waypoints
    .slice(1)
    .some(({ atM }, index) => atM - waypoints[index].atM > OLD_PX4_MAX_LEG_M);
  // Today's PX4 takes off to any height above home.
  const leastM = limitsFor(project.aircraft).waypointRadiusM + 1;
  return [
    hasLongLeg &&
      `A leg is longer than ${OLD_PX4_MAX_LEG_M} m. PX4 from before 2023 refuses it unless MIS_DIST_WPS is raised.`,
    waypoints[0].heightM < leastM &&
      `The take-off is to under ${decimal(leastM, 2)} m. Older PX4, such as that of 2023, refuses it unless NAV_ACC_RAD is 1 m less than its height.`,
  ].filter((warning) => warning !== false);
}

export const qgcPlan: MissionAdapter = {
  refusals: (job) => (isPx4(job) ? [] : arducopterRefusals(job.sortie.waypoints)),
  warnings: (job) => [...(isPx4(job) ? oldPx4Warnings(job) : []), ...fenceOf(job).warnings],
  write,
};
