import { scenarioOf } from '../../shared/planning/scenario';
import type { Pass } from '../../shared/review/pass';
import { sharesOf, type Share } from '../../shared/review/shares';
import { openInput, type JobInput } from './input';

export async function estimateShares(input: JobInput & { passes: Pass[] }): Promise<Share[]> {
  const { project, ground } = await openInput(input);
  return sharesOf(scenarioOf(project, ground), input.passes);
}
