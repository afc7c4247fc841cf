// Uploads a sortie and its fence. It never arms, changes the mode or sets a parameter.
import { counted } from '../../shared/base/wording';
import { fenceSettings } from '../../shared/mavlink/fence-settings';
import { ARMED, judgeAircraft, NOTHING_CHANGED } from '../../shared/mavlink/judge';
import { minimal } from '../../shared/mavlink/messages';
import type { MissionItem } from '../../shared/mavlink/mission-items';
import type {
  AircraftReport,
  FenceChoice,
  SortieUpload,
  UploadResult,
} from '../../shared/mavlink/upload-types';
import type { Connection } from './connection';
import { holdingsOf, storedText, type ListState } from './holdings';
import { isArmed, readIsArmed } from './inspect';
import { uploadItems, type ItemList } from './mission-protocol';
import { px4Feasibility, rewindMission } from './ready-mission';
import { listenToRemarks, type RemarkListener } from './remarks';
import { storeItems, TurnedDownError, type Target } from './store-items';
import { LinkError } from './transports/transport';

export type UploadOptions = FenceChoice & Pick<Target, 'signal' | 'onProgress'>;

interface Job extends Target {
  remarks: RemarkListener;
  states: Record<ItemList, ListState>;
}

const ARMED_MEANWHILE = 'The aircraft was armed during the upload.';
const PX4_FENCE_CHECK_MS = 1000;

const UNCHECKED = {
  'no position': 'PX4 checks a mission only once it has a position, so it may still refuse this one.',
  'not reported':
    'This PX4 does not report that a mission has passed its check, though no refusal was heard.',
};

async function store(job: Job, list: ItemList, items: readonly MissionItem[]): Promise<void> {
  const before = job.states[list];
  job.states[list] = 'in doubt';
  await storeItems(job, list, items).catch((error: unknown) => {
    if (error instanceof TurnedDownError) job.states[list] = before;
    throw error;
  });
  job.states[list] = 'stored';
}

/** Gives the warnings that arise. */
async function storeMission(job: Job, items: readonly MissionItem[], isRepeat = false): Promise<string[]> {
  await store(job, 'mission', items);
  job.onProgress?.({ stage: 'Waiting for the aircraft', done: 0, total: 1 });
  // An aircraft in flight would turn back to the first item.
  if (await readIsArmed(job.connection, job.signal)) throw new LinkError(ARMED_MEANWHILE);
  const warnings = (await rewindMission(job))
    ? []
    : ['The aircraft does not confirm that it will start at the first item. Check that before flying.'];
  const feasibility = job.autopilot === 'px4' ? await px4Feasibility(job) : 'accepted';
  const { refusals, others } = job.remarks.take();
  if (feasibility === 'accepted' || (feasibility !== 'refused' && refusals.length === 0)) {
    if (feasibility !== 'accepted') warnings.push(UNCHECKED[feasibility]);
    return [...warnings, ...others.map((text) => `The aircraft says ${text}.`)];
  }
  if (refusals.length > 0 || isRepeat) {
    const reason = refusals.length > 0 ? `: ${refusals.join(', ')}` : ', and its reason was not heard';
    throw new LinkError(`PX4 took the mission but refuses to fly it${reason}.`);
  }
  // PX4 checks only a mission that has changed, so this verdict may be an old one. Emptying it brings a new check.
  job.states.mission = 'in doubt';
  await uploadItems(job.connection, 'mission', [], { signal: job.signal });
  return storeMission(job, items, true);
}

async function storeFence(job: Job, fence: readonly MissionItem[]): Promise<void> {
  await store(job, 'fence', fence);
  // PX4 now tests its earlier mission against this fence, and what it says of that one is beside the point.
  if (job.autopilot === 'px4') await job.connection.pause(PX4_FENCE_CHECK_MS, job.signal);
  job.remarks.take();
}

function fenceText(
  { parameters, fencePoints }: AircraftReport,
  job: Job,
  fence: readonly MissionItem[],
): string {
  const isKept = job.states.fence === 'untouched';
  if (isKept && fencePoints === undefined) return "The aircraft's fence is as it was.";
  if (isKept ? fencePoints === 0 : fence.length === 0) return storedText('fence', []);
  const held = isKept
    ? `The aircraft keeps its own fence, of ${counted(fencePoints ?? 0, 'point')}.`
    : storedText('fence', fence);
  return `${held} ${fenceSettings(job.autopilot, parameters).doubt ?? 'The fence is switched on.'}`;
}

/** A refusal, a broken link and a cancelled upload are results too. Parameter differences are the caller's to weigh. */
export async function uploadSortie(
  connection: Connection,
  report: AircraftReport,
  upload: SortieUpload,
  { clearFence, signal, onProgress }: UploadOptions = {},
): Promise<UploadResult> {
  const { autopilot } = report;
  const { refusals } = judgeAircraft({ ...report, isArmed: false }, upload);
  if (report.systemId !== connection.systemId) refusals.push('This is not the aircraft that was checked.');
  if (!autopilot || refusals.length > 0) {
    return { ok: false, isCancelled: false, cause: refusals.join(' '), holds: [NOTHING_CHANGED] };
  }
  const arming = new AbortController();
  const job: Job = {
    connection,
    autopilot,
    onProgress,
    signal: signal ? AbortSignal.any([signal, arming.signal]) : arming.signal,
    remarks: listenToRemarks(connection),
    states: { fence: 'untouched', mission: 'untouched' },
  };
  let stopWatching = (): void => {};
  try {
    if (await readIsArmed(connection, signal)) throw new LinkError(ARMED);
    stopWatching = connection.on(minimal.Heartbeat, (heartbeat) => {
      if (isArmed(heartbeat)) arming.abort(new LinkError(ARMED_MEANWHILE));
    });
    // The fence goes first, so that PX4 checks the mission against the right one.
    if (upload.fence.length > 0 || clearFence) await storeFence(job, upload.fence);
    const warnings = await storeMission(job, upload.items);
    return {
      ok: true,
      warnings,
      holds: [storedText('mission', upload.items), fenceText(report, job, upload.fence)],
    };
  } catch (error) {
    const isCancelled = signal?.aborted === true && error === signal.reason;
    if (!isCancelled && !(error instanceof LinkError)) throw error;
    const said = isCancelled ? [] : job.remarks.take().others;
    const cause = error instanceof LinkError ? error.message : 'The upload was cancelled.';
    return {
      ok: false,
      isCancelled,
      cause: said.length > 0 ? `${cause} It says ${said.join(', ')}.` : cause,
      holds: await holdingsOf(job, job.states, upload),
    };
  } finally {
    stopWatching();
    job.remarks.stop();
  }
}
