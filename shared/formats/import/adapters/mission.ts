// The waypoints of a mission, and its fence. The heights are the aircraft's, so they give no elevations.
import { parseJson } from '../../common/json';
import { decodeText } from '../../common/text';
import { fenceOfItems, fenceOfPlan, type FenceShape } from '../../missions/fence';
import { missionOf, type MissionFile } from '../../missions/mission';
import { predictionText } from '../../missions/predict-file';
import { planFileOf } from '../../missions/read-plan';
import { waypointRows, waypointsFileOf } from '../../missions/read-waypoints';
import { zonesOfFence } from '../../zones/fence';
import { zoneCounts } from '../../zones/zone-list';
import type { Adapter } from '../table/types';

function adapterOf(
  readFile: (text: string) => MissionFile,
  readFence: (text: string) => FenceShape[],
): Adapter {
  return (bytes, { encoding }) => {
    const { text } = decodeText(bytes, encoding);
    const file = readFile(text);
    const { points, home, warnings } = missionOf(file);
    const shapes = readFence(text);
    const fence = shapes.length > 0 ? zonesOfFence(shapes) : undefined;
    if (fence)
      warnings.push(
        `The file’s fence comes into a project with its points, as ${zoneCounts(fence)}.`,
        ...fence.warnings,
      );
    const rows = points.map(({ lat, lon }, index) => ({
      at: index + 1,
      cells: [`Waypoint ${index + 1}`, lat, lon],
    }));
    const headers = ['Name', 'Latitude', 'Longitude'];
    return [
      {
        name: '',
        read: () => ({
          rowWord: 'Waypoint',
          headers,
          rows,
          home,
          fence,
          warnings,
          prediction: predictionText(file),
        }),
      },
    ];
  };
}

export const readPlanFile = adapterOf(planFileOf, (text) => fenceOfPlan(parseJson(text)) ?? []);
export const readWaypointsFile = adapterOf(waypointsFileOf, (text) => fenceOfItems(waypointRows(text)));
