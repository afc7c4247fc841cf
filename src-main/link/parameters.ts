import pLimit from 'p-limit';
import { common, minimal } from '../../shared/mavlink/messages';
import type { Connection } from './connection';

/** An unknown name gets no answer, so only many tries tell it from a lost one. */
const TRIES = 40;
/** ArduPilot queues only a few requests. */
const AT_ONCE = 6;
const BY_NAME = -1;

async function readParameter(
  connection: Connection,
  name: string,
  signal?: AbortSignal,
): Promise<number | undefined> {
  const bytes = new Uint8Array(4);
  const reply = await connection.request(
    common.ParamRequestRead,
    { paramId: name, paramIndex: BY_NAME },
    common.ParamValue,
    {
      tries: TRIES,
      signal,
      accept({ paramId }, { payload }) {
        if (paramId === name) bytes.set(payload.subarray(0, bytes.length));
        return paramId === name;
      },
    },
  );
  // ArduPilot converts an integer to a float. PX4 puts its very bytes in the float's place.
  const isBytewise =
    connection.heartbeat.autopilot === minimal.MavAutopilot.PX4 &&
    reply?.paramType === common.MavParamType.INT32;
  return isBytewise ? new DataView(bytes.buffer).getInt32(0, true) : reply?.paramValue;
}

/** The shortest decimal that is the same 32-bit float: 0.15, not 0.15000000596. */
function tidy(value: number): number {
  const candidates = [6, 7, 8].map((digits) => Number(value.toPrecision(digits)));
  return candidates.find((candidate) => Math.fround(candidate) === value) ?? value;
}

/** Names that the aircraft does not have are left out. */
export async function readParameters(
  connection: Connection,
  names: readonly string[],
  signal?: AbortSignal,
): Promise<Record<string, number>> {
  const values = await pLimit(AT_ONCE).map(names, (name) => readParameter(connection, name, signal));
  return Object.fromEntries(
    values.flatMap((value, index) =>
      value !== undefined && Number.isFinite(value) ? [[names[index], tidy(value)]] : [],
    ),
  );
}
