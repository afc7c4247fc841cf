import { drainOf } from '../../../models/battery/drain';
import type { PredictedSortie } from '../../types/predicted-sortie';
import type { Scenario } from '../../types/scenario';
import type { Cost } from './types';

export const NO_COST: Cost = { timeS: 0, drainS: 0, items: 0 };

export function plus(a: Cost, b: Cost): Cost {
  return { timeS: a.timeS + b.timeS, drainS: a.drainS + b.drainS, items: a.items + b.items };
}

export function minus(a: Cost, b: Cost): Cost {
  return { timeS: a.timeS - b.timeS, drainS: a.drainS - b.drainS, items: a.items - b.items };
}

export function times(cost: Cost, factor: number): Cost {
  return { timeS: cost.timeS * factor, drainS: cost.drainS * factor, items: cost.items * factor };
}

/** The most that one sortie may take. */
export function capacityOf({ vehicle: { enduranceS, usablePercent, motion } }: Scenario): Cost {
  return { timeS: Infinity, drainS: (enduranceS * usablePercent) / 100, items: motion.maxItems };
}

export function fits(cost: Cost, capacity: Cost): boolean {
  return cost.drainS <= capacity.drainS && cost.items <= capacity.items;
}

export function costOf({ vehicle, air }: Scenario, sortie: PredictedSortie): Cost {
  const drainS = drainOf(sortie, air, vehicle.motion).totalS;
  return { timeS: sortie.airborneTimeS, drainS, items: sortie.missionItems };
}
