import { useDeferredValue, useMemo, useState, type ReactElement } from 'react';
import { CompareView } from '../compare/CompareView';
import { Select } from '../controls/Select';
import { Tabs, type Tab } from '../controls/Tabs';
import { useLooksStale, usePlanStore, type PlanState } from '../state/plan';
import { TerrainProfile } from '../terrain/TerrainProfile';
import { sortieColour } from '../theme/sortie-colours';
import { LegsTable } from './LegsTable';
import { UnrolledLine } from './line/UnrolledLine';
import { chooseSortie } from './playback';
import { PlaybackBar } from './PlaybackBar';
import { SensorsTable } from './SensorsTable';
import { useShownSortie, type ShownSortie } from './shown-sortie';
import './schedule.css';

function whyEmpty({ status, problems }: PlanState): string {
  if (status === 'solving') return 'Planning…';
  if (problems.length > 0) return 'There is no schedule until the problems shown above are solved.';
  return status === 'empty'
    ? 'The schedule appears here once there is a route.'
    : 'There is no schedule yet.';
}

interface PaneProps {
  shown: ShownSortie | null;
  View: (props: { shown: ShownSortie }) => ReactElement;
}

function Pane({ shown, View }: PaneProps): ReactElement {
  const looksStale = useLooksStale();
  const emptyText = usePlanStore(whyEmpty);
  const view = useMemo(() => shown && <View key={shown.index} shown={shown} />, [shown, View]);
  if (!view) return <p className="dock-empty">{emptyText}</p>;
  return <div className={looksStale ? 'dock-view stale' : 'dock-view'}>{view}</div>;
}

function SortieChooser({ index }: { index: number }): ReactElement | null {
  const count = usePlanStore(({ plan }) => plan?.sorties.length ?? 0);
  if (count < 2) return null;
  const options = Array.from({ length: count }, (_, each) => ({
    value: String(each),
    label: `Sortie ${each + 1} of ${count}`,
  }));
  return (
    <>
      <i className="sortie-swatch" style={{ background: sortieColour(index) }} />
      <Select
        label="Sortie"
        hideLabel
        value={String(index)}
        options={options}
        onChange={(value) => chooseSortie(Number(value))}
      />
    </>
  );
}

export function ScheduleDock(): ReactElement {
  const newest = useShownSortie();
  // A new plan reaches the map first, and the charts in a task of their own.
  const shown = useDeferredValue(newest);
  const [chosen, choose] = useState('line');
  const tabs: Tab[] = [
    { id: 'line', label: 'Unrolled line', content: <Pane shown={shown} View={UnrolledLine} /> },
    { id: 'legs', label: 'Legs', content: <Pane shown={shown} View={LegsTable} /> },
    { id: 'sensors', label: 'Sensors', content: <Pane shown={shown} View={SensorsTable} /> },
    { id: 'compare', label: 'Compare', content: <CompareView /> },
    ...(newest?.sortie.profile
      ? [{ id: 'terrain', label: 'Terrain', content: <Pane shown={shown} View={TerrainProfile} /> }]
      : []),
  ];
  const actions = newest && (
    <>
      <SortieChooser index={newest.index} />
      <PlaybackBar sortie={newest.sortie} />
    </>
  );
  return (
    <Tabs
      label="Schedule"
      tabs={tabs}
      value={tabs.some(({ id }) => id === chosen) ? chosen : 'line'}
      onChange={choose}
      actions={actions}
    />
  );
}
