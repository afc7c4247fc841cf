// After an upload: makes the mission start at its first item, and hears PX4's verdict on it.
import { common, type Fields } from '../../shared/mavlink/messages';
import { PATIENCE_MS } from './connection';
import { readHome } from './inspect';
import { firstIndex, type Target } from './store-items';
import { LinkError } from './transports/transport';

/** PX4 checks a mission after it has acknowledged it, and until then reports on the one before. */
const PX4_CHECK_MS = 1500;
/** It reports once a second. */
const REPORTS_BEFORE_REFUSAL = 3;

export type Feasibility = 'accepted' | 'refused' | 'no position' | 'not reported';

/** Both autopilots may keep their place in the mission before. False if the aircraft does not say where it will start. */
export async function rewindMission({ connection, autopilot, signal }: Target): Promise<boolean> {
  const first = firstIndex(autopilot, 'mission');
  let latest: number | undefined;
  const reply = await connection.request(common.MissionSetCurrent, { seq: first }, common.MissionCurrent, {
    accept: ({ seq }) => (latest = seq) <= first,
    signal,
  });
  if (reply || latest === undefined) return reply !== undefined;
  throw new LinkError(
    `The aircraft would start the mission at item ${latest - first + 1}, and not at the first.`,
  );
}

/** PX4 reports a mission that fails its check as no mission at all. Older versions report no state. */
export async function px4Feasibility({ connection, signal }: Target): Promise<Feasibility> {
  if (!(await readHome(connection, signal))) return 'no position';
  await connection.pause(PX4_CHECK_MS, signal);
  const reports: Fields<common.MissionCurrent>[] = [];
  const stop = connection.on(common.MissionCurrent, (report) => reports.push(report));
  const state = (): number | undefined => reports.at(-1)?.missionState;
  const isSettled = (): boolean =>
    reports.length >= (state() === common.MissionState.NO_MISSION ? REPORTS_BEFORE_REFUSAL : 1);
  await connection.until(isSettled, PATIENCE_MS, signal).finally(stop);
  connection.throwIfSilent();
  if (!state()) return 'not reported';
  return state() === common.MissionState.NO_MISSION ? 'refused' : 'accepted';
}
