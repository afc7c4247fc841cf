// Logs of the example field, flown as planned by an aircraft that hears a radio at its take-off point.
import fs from 'node:fs';
import path from 'node:path';
import { seededRandom } from '../../shared/base/maths/random';
import { distanceM } from '../../shared/geo/geodesic';
import type { Project } from '../../shared/project/schema';
import { BEFORE_S, flown } from '../../shared/review/test-support/flights';
import { planned } from '../../shared/test-support/planned';
import { examplePath, type Gleaner } from './launch';

export const FIELD = JSON.parse(fs.readFileSync(examplePath('field'), 'utf8')) as Project;

/** A flight that is cut short ends half way through the fourth sensor's upload. */
export function fieldLog(
  folder: string,
  flights: ('whole' | 'cut short')[],
  project = FIELD,
  sortieIndex = 0,
) {
  const sortie = planned(project).sorties[sortieIndex];
  const points = flown(sortie, { everyS: 0.5 });
  const random = seededRandom(1);
  const rows = flights.flatMap((kind, flight) => {
    const cut = kind === 'cut short' && sortie.uploads[3];
    const lastS = cut ? BEFORE_S + (cut.startS + cut.endS) / 2 : Infinity;
    return points
      .filter(({ timeS }) => timeS < lastS)
      .map(({ timeS, lat, lon, heightM }) => {
        const rangeM = Math.hypot(1, heightM, distanceM(project.start, { lat, lon }));
        const levelDbm = -30 - 23 * Math.log10(rangeM) + 4 * (random() - 0.5);
        return [
          2000 * flight + timeS,
          lat,
          lon,
          heightM,
          Math.round(100 - timeS / 12),
          levelDbm.toFixed(1),
        ].join();
      });
  });
  const file = path.join(folder, 'flight.csv');
  const header = 'time(s),latitude,longitude,height_above_takeoff(m),battery_percent,rssi_dbm';
  fs.writeFileSync(file, [header, ...rows].join('\n'));
  return file;
}

export async function openLog(gleaner: Gleaner, file: string) {
  await gleaner.answerOpen(file);
  await gleaner.clickMenu('open-log');
}
