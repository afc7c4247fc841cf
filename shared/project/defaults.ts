// What a new project and a new sensor start with.
import { PROJECT_FORMAT, PROJECT_VERSION, type Place, type Project, type Sensor, type Stop } from './schema';

export const UNTITLED = 'Untitled';

/** A real aircraft and a cautious link, so that a first plan errs on the side of bringing the data home. */
export function newProject(start: Place): Project {
  return {
    format: PROJECT_FORMAT,
    version: PROJECT_VERSION,
    name: UNTITLED,
    start,
    aircraft: {
      autopilot: 'arducopter',
      heightM: 60,
      maxSpeedMps: 12,
      minSpeedMps: 0.5,
      hoverEnduranceS: 1800,
      reservePercent: 20,
    },
    radio: { bandwidthHz: 20_000, refSnrDb: 80, pathLossExponent: 2, marginDb: 3, sparePercent: 10 },
    stops: [],
  };
}

/** A sensor to add to `stops`. It has a name that is free, and the data and energy of the last one there. */
export function newSensor({ lat, lon }: Place, stops: readonly Stop[] = []): Sensor {
  const sensors = stops.filter((stop) => stop.type === 'sensor');
  const names = new Set(sensors.map(({ name }) => name));
  let number = sensors.length + 1;
  while (names.has(`Sensor ${number}`)) number++;
  const { dataBits = 3e6, energyJ = 1.2 } = sensors.at(-1) ?? {};
  return { type: 'sensor', name: `Sensor ${number}`, lat, lon, dataBits, energyJ };
}
