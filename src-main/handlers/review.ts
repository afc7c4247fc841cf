import type { HandlersOf } from '../ipc/channels';
import { jobInput, type AppContext } from '../ipc/context';

export function reviewHandlers(context: AppContext): HandlersOf<'review'> {
  const { background } = context.jobs;
  return {
    'review:shares': ({ project, passes }) =>
      background.run('estimateShares', { ...jobInput(context, project), passes }),
  };
}
