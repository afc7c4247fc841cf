// One sortie as it goes over a link: the very items and fence that its .plan holds.
import type { SortieUpload } from '../../mavlink/upload-types';
import type { PlannedExport } from './common/types';
import { fenceItems, fenceOf } from './geofence';
import { mavlinkItems } from './mavlink-items';

/** `planned` is planned for the format `plan`. */
export function sortieUpload(planned: PlannedExport, sortieIndex: number): SortieUpload {
  const { aircraft, takeOff, leastReturnHeightM, plan } = planned;
  return {
    aircraft,
    start: { lat: takeOff.lat, lon: takeOff.lon },
    leastReturnHeightM,
    items: mavlinkItems(plan.sorties[sortieIndex].waypoints, aircraft.autopilot),
    fence: fenceItems(planned),
  };
}

/** The export's warnings, less its advice on switching the fence on: an upload reads whether it is. */
export function uploadWarnings(planned: PlannedExport): string[] {
  const { advice } = fenceOf(planned);
  return planned.warnings.map(({ message }) => message).filter((message) => message !== advice);
}
