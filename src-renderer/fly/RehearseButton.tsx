import { Play } from 'lucide-react';
import type { ComponentProps, ReactElement } from 'react';
import { Button } from '../controls/Button';
import { showError } from '../controls/toasts';
import { useLive } from '../state/live';
import { rehearse } from './actions';

export function RehearseButton({ disabled, ...button }: ComponentProps<typeof Button>): ReactElement {
  const isStarting = useLive((live) => live.isStarting);
  return (
    <Button
      icon={Play}
      disabled={disabled || isStarting}
      onClick={() => void rehearse().catch(showError)}
      {...button}
    />
  );
}
