import { useMemo, useState, type ReactElement } from 'react';
import { InputError } from '../../shared/base/errors';
import { isMissionFormat } from '../../shared/formats/export/common/formats';
import type { FittedLogs } from '../../shared/ipc/calibration';
import { withCalibration, type LoggedSensor } from '../../shared/models/calibration/apply';
import type { RadioKey } from '../../shared/project/radio-edits';
import { radioOf } from '../../shared/project/radios';
import type { Project, Stop } from '../../shared/project/schema';
import { Dialog } from '../controls/Dialog';
import { useDrafts } from '../controls/drafts';
import { Tabs } from '../controls/Tabs';
import { showError, showToast } from '../controls/toasts';
import { useFormatId } from '../export/choices';
import { reportSaved } from '../export/report-saved';
import { request } from '../ipc/bridge';
import { usePreferences } from '../state/preferences';
import { editProject, projectJson, useProject } from '../state/project';
import { selectedStops } from '../state/selection';
import { AntennaFields } from './AntennaFields';
import { meaningOf, TYPED_POSITION, type Choices } from './choices';
import { FitResult, type Outlook } from './FitResult';
import { FlightFields, FlightsResult } from './Flights';
import { LogFields } from './LogFields';
import { useAnswer } from '../ipc/use-answer';
import './calibration.css';

function firstChoices({ stops }: Project, radioKey: RadioKey): Choices {
  const hasRadio = (stop: Stop): boolean => stop.type === 'sensor' && stop.radio === radioKey;
  const stopIndex = selectedStops().find((index) => hasRadio(stops[index])) ?? stops.findIndex(hasRadio);
  return { stopIndex: stopIndex < 0 ? TYPED_POSITION : stopIndex, logNames: [], options: {} };
}

function outlookOf(project: Project, sensor: LoggedSensor, choices: Choices, fitted: FittedLogs): Outlook {
  const meaning = meaningOf(choices, fitted, radioOf(project, sensor));
  if (!meaning) return { obstacle: 'To apply the fit, enter the power that the sensor sent at.' };
  try {
    return { before: project, after: withCalibration(project, fitted.calibration, meaning, sensor), sensor };
  } catch (error) {
    if (error instanceof InputError) return { obstacle: error.message };
    throw error;
  }
}

interface CalibrationDialogProps {
  /** The radio on show, which a fit at a typed position is applied to. */
  radioKey: RadioKey;
  /** What is known already, when the logs come from a review. */
  known?: Partial<Choices>;
  onClose: () => void;
}

export function CalibrationDialog({ radioKey, known, onClose }: CalibrationDialogProps): ReactElement {
  const project = useProject((whole) => whole);
  const unitSystem = usePreferences(({ units }) => units);
  const hasRefusedField = useDrafts(({ drafts }) => drafts.some(({ isRefused }) => isRefused));
  const usualFormat = useFormatId();
  const [tab, setTab] = useState('fit');
  const [choices, setChoices] = useState<Choices>(() => ({ ...firstChoices(project, radioKey), ...known }));
  const choose = (change: Partial<Choices>): void => setChoices((before) => ({ ...before, ...change }));
  const { stopIndex, position, takeOff, antennaHeightM, logNames, options, heightsM } = choices;
  const { format = isMissionFormat(usualFormat) ? usualFormat : 'plan' } = choices;

  const stop = stopIndex === TYPED_POSITION ? undefined : project.stops.at(stopIndex);
  const sensor = stop?.type === 'sensor' ? stop : undefined;
  const site = useMemo(
    () => sensor && { project: projectJson(project), stopIndex, takeOff },
    [project, sensor, stopIndex, takeOff],
  );
  const at = site ?? position;
  const fit = useAnswer(
    'calibration:fit',
    useMemo(
      () => (at && logNames.length > 0 ? { at, antennaHeightM, options } : undefined),
      [at, antennaHeightM, options, logNames],
    ),
  );
  const flights = useAnswer(
    'calibration:preview-flights',
    useMemo(
      () => (site && tab === 'flights' ? { sensor: site, format, heightsM, unitSystem } : undefined),
      [site, tab, format, heightsM, unitSystem],
    ),
  );
  const fitted = fit.value && 'calibration' in fit.value ? fit.value : undefined;
  const logged = sensor ?? { radio: radioKey };
  const outlook = fitted && outlookOf(project, logged, choices, fitted);

  function close(): void {
    request('calibration:close', undefined).catch(showError);
    onClose();
  }

  function apply(calibrated: Project): void {
    editProject(() => calibrated);
    close();
    showToast('The radio now has the fitted link.');
  }

  function save(previewId: number): void {
    request('calibration:save-flights', { previewId }).then(
      (saved) => saved && reportSaved(saved),
      showError,
    );
  }

  const after = !fit.isBusy && outlook && 'after' in outlook ? outlook.after : undefined;
  const previewId = !flights.isBusy && flights.value?.ok ? flights.value.previewId : undefined;
  const [label, act] =
    tab === 'fit'
      ? ['Apply to the radio', after && (() => apply(after))]
      : ['Save the missions…', previewId === undefined ? undefined : () => save(previewId)];
  const fields = { choices, choose };

  const fitTab = (
    <div className="calibration">
      <div className="calibration-fields">
        <AntennaFields {...fields} fittedHeightM={fitted?.antennaHeightM} withHeight />
        <LogFields {...fields} result={fit.value} radio={radioOf(project, logged)} />
      </div>
      <FitResult
        fit={fit}
        unit={choices.unit}
        outlook={outlook}
        lacks={logNames.length === 0 ? 'logs' : at ? undefined : 'position'}
      />
    </div>
  );
  const flightsTab = (
    <div className="calibration">
      <div className="calibration-fields">
        <AntennaFields {...fields} />
        {sensor && <FlightFields {...fields} format={format} />}
      </div>
      <FlightsResult flights={flights} hasSensor={sensor !== undefined} />
    </div>
  );

  return (
    <Dialog
      title="Calibrate from a flight"
      description="Replace the radio’s assumed link with one measured on your site."
      widthPx={1120}
      cancelLabel="Cancel"
      action={{ label, disabled: !act || hasRefusedField, onClick: act }}
      onClose={close}
    >
      <Tabs
        label="Calibration"
        value={tab}
        onChange={setTab}
        tabs={[
          { id: 'fit', label: 'Fit to logs', content: fitTab },
          { id: 'flights', label: 'Plan calibration flights', content: flightsTab },
        ]}
      />
    </Dialog>
  );
}
