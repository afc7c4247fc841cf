// A payload computer that follows the simpler way of docs/reference/exports.md. It knows the mission file, the item that the
// autopilot reports and where the aircraft is, but not the time of the flight.
import { strFromU8 } from 'fflate';
import { speedAtMps } from '../../../models/motion/legs';
import type { Project, Sensor } from '../../../project/schema';
import type { MissionFormatId } from '../common/formats';
import { apartM, drawW, flyFile, radioFor } from './fly-file';
import { readCsv, READERS } from './read-back';

const TICK_S = 0.1;
const NAV_WAYPOINT = 16;

/** Each waypoint's number in flight. QGroundControl sends ArduPilot its home position as item 0. */
function itemNumbers(formatId: MissionFormatId, bytes: Uint8Array): number[] {
  const waypointsIn = (commands: number[]) =>
    commands.flatMap((command, seq) => (command === NAV_WAYPOINT && seq > 0 ? [seq] : []));
  if (formatId === 'waypoints') {
    const rows = strFromU8(bytes).trim().split('\n').slice(1);
    return waypointsIn(rows.map((row) => Number(row.split('\t')[3])));
  }
  if (formatId !== 'plan') return READERS[formatId](bytes).map((_, index) => index);
  const { items, firmwareType } = JSON.parse(strFromU8(bytes)).mission;
  const commands = items.map(({ command }: { command: number }) => command);
  return waypointsIn(firmwareType === 3 ? [NAV_WAYPOINT, ...commands] : commands);
}

/** The share of its data that each sensor of a sortie delivers before its energy or airtime is spent. */
export function followByPosition(
  project: Project,
  formatId: MissionFormatId,
  mission: Uint8Array,
  schedule: Uint8Array,
): number[] {
  const { aircraft, stops } = project;
  const points = READERS[formatId](mission);
  const flown = flyFile(points, aircraft);
  // ArduCopter is given its first waypoint twice, and flies on from the second.
  const items = itemNumbers(formatId, mission).slice(-points.length);
  const rows = readCsv(schedule);
  const sent = new Map(rows.map(({ stop }) => [stop, { bits: 0, joules: 0, onS: 0, airtimeS: 0 }]));
  let restedS = 0;

  for (let timeS = TICK_S / 2; timeS < flown.legs.at(-1)!.endS; timeS += TICK_S) {
    const target = flown.leftS.findIndex((leftS) => leftS > timeS);
    const isHovering = speedAtMps(flown.legs, timeS) === 0;
    restedS = isHovering ? restedS + TICK_S : -TICK_S / 2;
    const toGoM = apartM(flown.placeAt(timeS), points.at(target)!);
    const row = rows.find(
      (each) =>
        Number(each.mission_item) === items.at(target) &&
        each.follow === (isHovering ? 'clock' : 'position') &&
        (isHovering
          ? Number(each.start_hover_s) <= restedS && restedS < Number(each.end_hover_s)
          : Number(each.start_to_go_m) >= toGoM && toGoM > Number(each.end_to_go_m)),
    );
    if (!row || row.state === 'off') continue;

    const [sensor, so] = [stops[Number(row.stop) - 1] as Sensor, sent.get(row.stop)!];
    const [radio, watts] = [radioFor(project, sensor), Number(row.watts)];
    const supplyW = drawW(radio, watts);
    const airtimeLeftS = watts > 0 && row.max_airtime_s ? Number(row.max_airtime_s) - so.airtimeS : Infinity;
    const spanS = Math.max(0, Math.min(TICK_S, airtimeLeftS, (sensor.energyJ - so.joules) / supplyW));
    so.joules += spanS * supplyW;
    so.onS += spanS;
    if (watts > 0) so.airtimeS += spanS;
    if (so.onS > (radio.wakeUpS ?? 0)) so.bits += spanS * flown.linkAt(timeS, sensor, radio, watts)(0);
  }
  return [...sent].map(([stop, { bits }]) => bits / (stops[Number(stop) - 1] as Sensor).dataBits);
}
