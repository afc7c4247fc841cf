import type { ReactElement } from 'react';
import { withUnit } from '../../shared/base/units/format';
import { counted } from '../../shared/base/wording';
import type { FittedLogs, UnfittedLogs } from '../../shared/ipc/calibration';
import type { LoggedSensor } from '../../shared/models/calibration/apply';
import type { LevelUnit } from '../../shared/models/calibration/samples';
import { countSensorsWith } from '../../shared/project/radio-edits';
import { radioOf } from '../../shared/project/radios';
import type { Project } from '../../shared/project/schema';
import { calibrationFacts, levelSymbol } from '../../shared/view/calibration-text';
import { Callout } from '../controls/Callout';
import { Messages } from '../export/Messages';
import { useUnits } from '../units/use-units';
import { Facts } from './Facts';
import { FitPlots } from './FitPlots';
import type { Answer } from '../ipc/use-answer';

interface Change {
  before: Project;
  after: Project;
  sensor: LoggedSensor;
}

/** What applying the fit would do, or why it cannot be applied. */
export type Outlook = Change | { obstacle: string };

interface FitResultProps {
  fit: Answer<FittedLogs | UnfittedLogs>;
  /** The operator's word on the levels, over their header's. */
  unit?: LevelUnit;
  outlook?: Outlook;
  lacks?: 'logs' | 'position';
}

const PROMPTS = {
  logs: 'Choose a log for each flight: a table with the aircraft’s position, its height and the signal level in each row, such as lat, lon, height_m, rssi_dbm. If you have none, plan calibration flights in the other tab.',
  position: 'Enter the position of the antenna that was logged.',
};

function changeText({ before, after, sensor }: Change): string {
  const [old, fitted] = [radioOf(before, sensor), radioOf(after, sensor)];
  const name = sensor.radio === undefined ? 'the project’s radio' : `the radio “${sensor.radio}”`;
  const snr = `Its SNR of 1 W at 1 m goes from ${withUnit(old.refSnrDb, 1, 'dB')} to ${withUnit(fitted.refSnrDb, 1, 'dB')}.`;
  return `Applying changes ${name}, used by ${counted(countSensorsWith(before, sensor.radio), 'sensor')}.${fitted.refSnrDb === old.refSnrDb ? '' : ` ${snr}`}`;
}

export function FitResult({
  fit: { value, failure, isBusy },
  unit,
  outlook,
  lacks,
}: FitResultProps): ReactElement {
  const units = useUnits();
  const problem = failure ?? (value && 'problem' in value ? value.problem : undefined);
  const fitted = value && 'calibration' in value ? value : undefined;
  return (
    <section className="calibration-result" aria-label="The fit" aria-busy={isBusy} tabIndex={0}>
      {lacks && <Callout tone="info">{PROMPTS[lacks]}</Callout>}
      {isBusy && !value && <p role="status">Fitting…</p>}
      {problem && (
        <div role="alert">
          <Messages tone="danger" messages={[problem]} />
        </div>
      )}
      {fitted && (
        <>
          <FitPlots fitted={fitted} symbol={levelSymbol(unit ?? fitted.unit)} />
          <Facts facts={calibrationFacts(fitted.calibration, unit ?? fitted.unit, units)} />
          {outlook && (
            <Callout tone="info">{'obstacle' in outlook ? outlook.obstacle : changeText(outlook)}</Callout>
          )}
          <Messages
            tone="warning"
            heading="What these logs cannot tell"
            messages={fitted.calibration.cautions.map(({ message }) => message)}
          />
          <Messages tone="warning" heading="In reading the logs" messages={fitted.warnings} />
        </>
      )}
    </section>
  );
}
