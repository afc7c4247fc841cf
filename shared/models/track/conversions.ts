// From what autopilots and radios report to a track's units.
import { RAD_PER_DEG } from '../../geo/geodesic';

export const compassDeg = (angleDeg: number): number => ((angleDeg % 360) + 360) % 360;

/** Where a wind comes from, given the air's velocity. */
export const windFromDeg = (northMps: number, eastMps: number): number =>
  compassDeg(Math.atan2(-eastMps, -northMps) / RAD_PER_DEG);

/** The approximate scale of SiK telemetry radios, from ArduPilot's "SiK Radio: Advanced Configuration". 0 and 255 are none. */
export const sikLevelDbm = (rssi: number): number | undefined =>
  rssi > 0 && rssi < 255 ? rssi / 1.9 - 127 : undefined;
