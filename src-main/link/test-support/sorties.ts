// Sorties made without a planner.
import type { MavlinkAutopilot, MissionItem } from '../../../shared/mavlink/mission-items';
import type { SortieUpload } from '../../../shared/mavlink/upload-types';

export const START = { lat: -33.9249, lon: 151.2093 };

/** Waypoints 1.11 m apart, due north, with a speed as every third item. */
export function sortieOf(
  autopilot: MavlinkAutopilot,
  count: number,
  heightM = 40.017,
  fence: MissionItem[] = [],
): SortieUpload {
  const at = (command: number, step: number, upM: number) => ({
    command,
    frame: 3,
    params: [0, 0, 0, null, START.lat + step * 1e-5, START.lon, upM],
  });
  const between = Array.from({ length: count - 2 }, (_, index) =>
    index % 3 === 1 ? { command: 178, frame: 2, params: [1, 3.337, -1, 0, 0, 0, 0] } : at(16, index, heightM),
  );
  const items = [at(22, 0, heightM), ...between, at(21, 0, 0)];
  return { aircraft: { autopilot, heightM, maxSpeedMps: 10 }, start: START, items, fence };
}

/** 0.002° wide, centred this far east of the start. */
export function square(kind: 'keep in' | 'keep out', eastDeg: number): MissionItem[] {
  return [-1, 1].flatMap((north) =>
    [north, -north].map((east) => ({
      command: kind === 'keep in' ? 5001 : 5002,
      frame: 0,
      params: [4, 0, 0, 0, START.lat + north / 1000, START.lon + eastDeg + east / 1000, 0],
    })),
  );
}
