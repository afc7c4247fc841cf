// A small planned site, with what the simulated aircraft and a live session need of it.
import { mavlinkItems } from '../../../shared/formats/export/mavlink-items';
import { planProject } from '../../../shared/planning/pipeline/plan';
import type { Aircraft, Project } from '../../../shared/project/schema';
import { vehicleHolding } from '../simulator/options';

/** Both sensors hold the aircraft up, by a slow stretch or a hover. */
export function siteProject(aircraft: Partial<Aircraft>, changes: Partial<Project> = {}): Project {
  return {
    format: 'gleaner-project',
    version: 1,
    name: 'Mill race',
    start: { lat: 46.5, lon: 7.5, elevationM: 500 },
    aircraft: { heightM: 40, maxSpeedMps: 10, hoverEnduranceS: 1500, ...aircraft },
    radio: { bandwidthHz: 20_000, refSnrDb: 72, pathLossExponent: 2, minSnrDb: 20 },
    stops: [
      { type: 'sensor', name: 'Weir', lat: 46.503, lon: 7.5, dataBits: 4e6, energyJ: 2.5 },
      { type: 'sensor', name: 'Mill', lat: 46.503, lon: 7.504, dataBits: 2e6, energyJ: 0.32 },
    ],
    ...changes,
  };
}

export function plannedSite(aircraft: Partial<Aircraft>, changes?: Partial<Project>) {
  const project = siteProject(aircraft, changes);
  const result = planProject(project);
  if (!result.ok) throw new Error(result.problems[0].message);
  const { plan } = result;
  const missions = plan.sorties.map(({ waypoints }) => mavlinkItems(waypoints, plan.autopilot));
  return {
    project,
    sortie: plan.sorties[0],
    vehicle: vehicleHolding(project, plan, 0),
    watched: { missions, sortieIndex: 0, autopilot: plan.autopilot },
  };
}
