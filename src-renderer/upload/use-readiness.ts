// Whether the project on screen may go to the connected aircraft, and what the operator should know first.
import { useMemo, useState } from 'react';
import type { ExportSummary } from '../../shared/formats/export/preview';
import type { Payload } from '../../shared/ipc';
import type { ConnectedAircraft, UploadCheck } from '../../shared/ipc/upload';
import { aircraftRefusals } from '../../shared/mavlink/judge';
import { AUTOPILOT_NAMES } from '../../shared/models/motion/autopilots';
import type { Autopilot } from '../../shared/project/schema';
import { usePreview } from '../export/use-preview';
import { useAnswer } from '../ipc/use-answer';
import { useProject } from '../state/project';

export interface Readiness {
  /** Absent while the project is being planned, if its plan is refused, and if it is for another autopilot. */
  flight?: { summary: ExportSummary; previewId: number };
  isPlanning: boolean;
  check?: UploadCheck;
  refusals: string[];
  /** The aircraft's autopilot, if the project could be planned for it but is not. */
  otherAutopilot?: Autopilot;
  sortieIndex: number;
  setSortieIndex: (index: number) => void;
  clearFence: boolean;
  setClearFence: (clearFence: boolean) => void;
  acceptsDifferences: boolean;
  setAcceptsDifferences: (accepts: boolean) => void;
  /** Absent while anything stands in the way. */
  toSend?: Payload<'upload:send'>;
}

function refusalsOf(aircraft: ConnectedAircraft, plannedFor: Autopilot | undefined): string[] {
  const { isSilent, autopilot } = aircraft;
  return [
    ...(isSilent ? ['The aircraft has fallen silent. Check the link, or disconnect and connect again.'] : []),
    ...(autopilot && !plannedFor
      ? [`The project names no autopilot, and the aircraft runs ${AUTOPILOT_NAMES[autopilot]}.`]
      : []),
    ...aircraftRefusals(aircraft, plannedFor),
  ];
}

export function useReadiness(aircraft: ConnectedAircraft | null): Readiness {
  const plannedFor = useProject((project) => project.aircraft.autopilot);
  const preview = usePreview('plan');
  const [chosenIndex, setSortieIndex] = useState(0);
  const [clearFence, setClearFence] = useState(false);
  const [accepted, setAccepted] = useState('');

  const otherAutopilot =
    aircraft?.isMulticopter && aircraft.autopilot !== plannedFor ? aircraft.autopilot : undefined;
  const flight =
    preview && 'summary' in preview && !preview.summary.difference && !otherAutopilot ? preview : undefined;
  const previewId = flight?.previewId;
  const sortieIndex = chosenIndex < (flight?.summary.sorties.length ?? 0) ? chosenIndex : 0;
  const answer = useAnswer(
    'upload:check',
    useMemo(
      () => (aircraft && previewId !== undefined ? { previewId, sortieIndex, clearFence } : undefined),
      [aircraft, previewId, sortieIndex, clearFence],
    ),
  );
  const check = answer.value;

  const refusals = [
    ...new Set([
      ...(aircraft ? refusalsOf(aircraft, plannedFor) : []),
      ...(preview && 'refusals' in preview && !otherAutopilot ? preview.refusals : []),
      ...(answer.isBusy ? [] : (check?.refusals ?? [])),
      ...(answer.failure && !answer.isBusy ? [answer.failure] : []),
    ]),
  ];
  // Consent is to these very differences, and to no later ones.
  const differences = JSON.stringify(check?.differences);
  const acceptsDifferences = accepted === differences;
  const isReady =
    check &&
    !answer.isBusy &&
    refusals.length === 0 &&
    (acceptsDifferences || check.differences.length === 0);
  return {
    flight,
    isPlanning: !preview,
    check,
    refusals,
    otherAutopilot,
    sortieIndex,
    setSortieIndex,
    clearFence,
    setClearFence,
    acceptsDifferences,
    setAcceptsDifferences: (accepts) => setAccepted(accepts ? differences : ''),
    toSend: isReady ? { checkId: check.checkId, acceptsDifferences } : undefined,
  };
}
