// The part of watching a flight that runs on a worker thread: planning it.
import { InputError } from '../../shared/base/errors';
import { mavlinkItems } from '../../shared/formats/export/mavlink-items';
import type { WatchedSortie } from '../../shared/mavlink/live-types';
import { planProject } from '../../shared/planning/pipeline/plan';
import type { Outcome } from '../../shared/planning/types/notices';
import { packResult, type PackedResult } from '../../shared/view/plan-view';
import { emptyVehicle, vehicleHolding } from '../link/simulator/options';
import type { VehicleOptions } from '../link/simulator/vehicle';
import type { Progress } from '../workers/messages';
import { openInput, type JobInput } from './input';
import { cachedPlanner, type SerialisedPlans } from './last-plans';

export async function sortieToWatch(
  input: JobInput & { sortieIndex: number; shown?: SerialisedPlans },
  onProgress: Progress,
): Promise<Outcome<{ plan: PackedResult; sortie: WatchedSortie; vehicle: VehicleOptions }>> {
  const { sortieIndex, shown } = input;
  const { project, ground } = await openInput(input);
  const result = cachedPlanner(input, (flown) => planProject(flown, { ground, onProgress }), shown)(project);
  if (!result.ok) return result;
  const { sorties, autopilot } = result.plan;
  if (sortieIndex >= sorties.length) throw new InputError('The plan has no such sortie.');
  return {
    ok: true,
    plan: packResult(result),
    sortie: {
      missions: sorties.map(({ waypoints }) => mavlinkItems(waypoints, autopilot)),
      sortieIndex,
      autopilot,
    },
    vehicle: vehicleHolding(project, result.plan, sortieIndex, ground),
  };
}

export async function emptyVehicleFor(input: JobInput): Promise<VehicleOptions> {
  const { project, ground } = await openInput(input);
  return emptyVehicle(project, ground);
}
