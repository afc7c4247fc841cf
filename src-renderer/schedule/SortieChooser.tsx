import { memo, type ReactElement } from 'react';
import { Select } from '../controls/Select';
import { usePlanStore } from '../state/plan';
import { chooseSortie } from '../state/playback';
import { usePlayhead } from '../state/playhead';
import { sortieColour } from '../theme/sortie-colours';

export const SortieChooser = memo(function SortieChooser(): ReactElement | null {
  const index = usePlayhead(({ sortie }) => sortie);
  const count = usePlanStore(({ plan }) => plan?.sorties.length ?? 0);
  if (count < 2) return null;
  const options = Array.from({ length: count }, (_, each) => ({
    value: each,
    label: `Sortie ${each + 1} of ${count}`,
  }));
  return (
    <>
      <i className="sortie-swatch" style={{ background: sortieColour(index) }} />
      <Select label="Sortie" hideLabel value={index} options={options} onChange={chooseSortie} />
    </>
  );
});
