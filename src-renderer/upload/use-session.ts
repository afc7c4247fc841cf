// The link for as long as the upload dialog is open: connecting, reading the aircraft, and uploading.
import { useEffect, useRef, useState } from 'react';
import { messageOf } from '../../shared/base/errors';
import type { Payload } from '../../shared/ipc';
import type { ConnectedAircraft } from '../../shared/ipc/upload';
import type { UploadProgress, UploadResult } from '../../shared/mavlink/upload-types';
import type { Project } from '../../shared/project/schema';
import { showError } from '../controls/toasts';
import { listen, request } from '../ipc/bridge';
import { currentProject, currentProjectJson } from '../state/project';
import { chosenLink } from './link-choice';

export interface FinishedUpload {
  result: UploadResult;
  /** The one that was on screen when the upload began. */
  project: Project;
  /** Such as "Sortie 2 of 3". */
  subject: string;
  sortieIndex: number;
  acceptedDifferences: boolean;
}

type Activity = 'connecting' | 'reading' | 'uploading' | 'cancelling';

interface SessionState {
  activity?: Activity;
  progress?: UploadProgress;
  finished?: FinishedUpload;
  failure?: string;
}

export interface Session extends SessionState {
  aircraft: ConnectedAircraft | null;
  connect: () => void;
  readAgain: () => void;
  upload: (payload: Payload<'upload:send'>, subject: string, sortieIndex: number) => void;
  cancel: () => void;
  disconnect: () => void;
}

async function openLink(): Promise<void> {
  const link = chosenLink();
  if (link) await request('upload:connect', link);
  else await request('upload:connect-simulated', { project: currentProjectJson() });
}

const closeLink = (): void => void request('upload:disconnect', undefined).catch(showError);

export function useSession(): Session {
  const [aircraft, setAircraft] = useState<ConnectedAircraft | null>(null);
  const [state, setState] = useState<SessionState>({});
  const newestStep = useRef(0);

  useEffect(() => listen('upload:aircraft', setAircraft), []);
  useEffect(() => listen('upload:progress', (progress) => setState((now) => ({ ...now, progress }))), []);
  useEffect(() => closeLink, []);

  /** The answer is dropped if another step has begun since. */
  async function step(
    activity: Activity | undefined,
    work: () => Promise<FinishedUpload | void>,
  ): Promise<void> {
    const id = ++newestStep.current;
    setState({ activity });
    const next = await work().then(
      (finished) => ({ finished: finished ?? undefined }),
      (error: unknown) => ({ failure: messageOf(error) }),
    );
    if (id === newestStep.current) setState(next);
  }

  return {
    ...state,
    aircraft,
    connect: () => void step('connecting', openLink),
    readAgain: () => void step('reading', () => request('upload:read-again', undefined)),
    upload: (payload, subject, sortieIndex) => {
      const sent = {
        project: currentProject(),
        subject,
        sortieIndex,
        acceptedDifferences: payload.acceptsDifferences,
      };
      void step('uploading', async () => ({
        result: await request('upload:send', payload),
        ...sent,
      }));
    },
    cancel: () => {
      setState((now) => ({ ...now, activity: 'cancelling' }));
      request('upload:cancel', undefined).catch(showError);
    },
    disconnect: () => void step(undefined, () => request('upload:disconnect', undefined)),
  };
}
