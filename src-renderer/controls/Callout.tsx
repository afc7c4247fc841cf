import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';

const ICONS = { info: Info, good: CircleCheck, warning: TriangleAlert, danger: CircleAlert };

interface CalloutProps {
  tone: keyof typeof ICONS;
  children: ReactNode;
}

export function Callout({ tone, children }: CalloutProps): ReactElement {
  const Icon = ICONS[tone];
  return (
    <div className={`callout callout-${tone}`}>
      <Icon className={tone === 'info' ? 'muted' : `text-${tone}`} aria-hidden />
      <div>{children}</div>
    </div>
  );
}
