import type { ReactElement } from 'react';
import { decimal } from '../../shared/base/decimal';
import { formatDuration } from '../../shared/base/units/format';
import {
  exportFormat,
  MISSION_FORMAT_IDS,
  NOT_FLOWN,
  type MissionFormatId,
} from '../../shared/formats/export/common/formats';
import type { FlightsSummary } from '../../shared/ipc/calibration';
import type { Outcome } from '../../shared/planning/types/notices';
import { readHeights } from '../../shared/view/calibration-text';
import { Callout } from '../controls/Callout';
import { Select } from '../controls/Select';
import { TextField } from '../controls/TextField';
import { PositionField } from '../coordinates/PositionField';
import { usePositionFormat } from '../coordinates/use-position-format';
import { Parameters } from '../export/ExportDetails';
import { Messages } from '../export/Messages';
import { useUnits } from '../units/use-units';
import type { ChoicesProps } from './choices';
import { Facts } from './Facts';
import type { Answer } from '../ipc/use-answer';

const FORMATS = MISSION_FORMAT_IDS.map((value) => ({ value, label: exportFormat(value).label }));

export function FlightFields({
  choices,
  choose,
  format,
}: ChoicesProps & { format: MissionFormatId }): ReactElement {
  const { size, symbol } = useUnits().heightUnit;
  return (
    <>
      <Select
        label="Mission format"
        value={format}
        options={FORMATS}
        onChange={(chosen) => choose({ format: chosen })}
      />
      <TextField
        label="Heights"
        placeholder="Low, middle and high"
        suffix={symbol}
        value={choices.heightsM?.map((heightM) => decimal(heightM / size, 1)).join(', ') ?? ''}
        onCommit={(text) => choose({ heightsM: readHeights(text).map((height) => height * size) })}
        onClear={() => choose({ heightsM: undefined })}
      />
      <PositionField
        label="Take off at"
        placeholder="The project’s start"
        value={choices.takeOff}
        onChange={(takeOff) => choose({ takeOff })}
        onClear={() => choose({ takeOff: undefined })}
      />
    </>
  );
}

function Summary({ summary }: { summary: FlightsSummary }): ReactElement {
  const units = useUnits();
  const position = usePositionFormat();
  const flights = summary.flights.map(({ heightM, routeLengthM, airborneTimeS }, index) => [
    `Mission ${index + 1}`,
    `${units.height(heightM)} up · ${units.distance(routeLengthM)} · ${formatDuration(airborneTimeS)} airborne`,
  ]);
  return (
    <>
      <Facts facts={{ ...Object.fromEntries(flights), 'Take off at': position.format(summary.takeOff) }} />
      <Messages tone="warning" messages={summary.warnings} />
      <Callout tone="info">{NOT_FLOWN}</Callout>
      <Parameters summary={summary} />
    </>
  );
}

interface FlightsResultProps {
  flights: Answer<Outcome<FlightsSummary>>;
  hasSensor: boolean;
}

export function FlightsResult({
  flights: { value, failure, isBusy },
  hasSensor,
}: FlightsResultProps): ReactElement {
  const refusals = failure
    ? [failure]
    : value?.ok === false
      ? value.problems.map(({ message }) => message)
      : [];
  return (
    <section
      className="calibration-result export-details"
      aria-label="The calibration flights"
      aria-busy={isBusy}
      tabIndex={0}
    >
      <h3>A cross over the sensor, at each height</h3>
      <p>
        Have the sensor send at one power, and log its level on the aircraft about once a second, in a file
        for each flight.
      </p>
      {!hasSensor && <Callout tone="info">Choose one of the project’s sensors to fly over.</Callout>}
      {isBusy && !value && <p role="status">Planning…</p>}
      {refusals.length > 0 && (
        <div role="alert">
          <Messages tone="danger" heading="This cannot be exported." messages={refusals} />
        </div>
      )}
      {value?.ok && <Summary summary={value} />}
    </section>
  );
}
