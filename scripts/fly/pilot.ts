// What Gleaner itself never does: set parameters, arm, and start a mission. This does it, to a simulator alone.
import { InputError } from '../../shared/base/errors';
import type { Position } from '../../shared/geo/position';
import { common, standard, type Fields } from '../../shared/mavlink/messages';
import type { MavlinkAutopilot } from '../../shared/mavlink/mission-items';
import type { TimedPoint } from '../../shared/models/motion/recorded-trajectory';
import { isArmed, readParameters, type Connection } from '../../src-main/link';

export interface Telemetry {
  fixes: TimedPoint[];
  /** By mission item: when the autopilot reported it reached. */
  reachedS: Map<number, number>;
}

const { MavCmd, MavResult } = common;
const REPORTS_PER_S = 25;
/** On the clock, however fast the simulator runs. */
const PATIENCE_MS = { ready: 120_000, flight: 3_600_000 };

/** A parameter that only the simulator's build has, and the mode that flies a mission. */
const FIRMWARE = {
  arducopter: { mark: 'SIM_WIND_SPD', mode: { param2: 3 }, customMode: 3 },
  px4: { mark: 'SIH_WIND_N', mode: { param2: 4, param3: 4 }, customMode: 0x04040000 },
};

/** A loopback address may lead to a real aircraft, through a relay. */
export async function refuseRealAircraft(connection: Connection, autopilot: MavlinkAutopilot): Promise<void> {
  const { mark } = FIRMWARE[autopilot];
  if (mark in (await readParameters(connection, [mark]))) return;
  throw new InputError(`This aircraft has no ${mark}, so it is not a simulator. Nothing was changed.`);
}

export async function setParameters(connection: Connection, values: Record<string, number>): Promise<void> {
  for (const [paramId, paramValue] of Object.entries(values)) {
    const fields = { paramId, paramValue, paramType: common.MavParamType.REAL32 };
    const reply = await connection.request(common.ParamSet, fields, common.ParamValue, {
      accept: (value) => value.paramId === paramId && value.paramValue === Math.fround(paramValue),
    });
    if (!reply) throw new InputError(`The simulator did not set ${paramId} to ${paramValue}.`);
  }
}

/** Repeats a command until it is accepted, which a simulator that has just started takes a while to do. */
async function insist(connection: Connection, fields: Partial<Fields<common.CommandLong>>): Promise<void> {
  for (const endMs = Date.now() + PATIENCE_MS.ready; Date.now() < endMs; await connection.pause(500)) {
    const ack = await connection.request(common.CommandLong, fields, common.CommandAck, {
      accept: ({ command }) => command === fields.command,
    });
    if (ack?.result === MavResult.ACCEPTED) return;
  }
  throw new InputError(`The simulator refuses ${MavCmd[fields.command!]}.`);
}

/** Where the aircraft stands, once it knows. */
export async function awaitPosition(connection: Connection): Promise<Position> {
  const rate = { param1: standard.GlobalPositionInt.MSG_ID, param2: 1e6 / REPORTS_PER_S };
  await insist(connection, { command: MavCmd.SET_MESSAGE_INTERVAL, ...rate });
  for (const endMs = Date.now() + PATIENCE_MS.ready; Date.now() < endMs;) {
    const request = { command: MavCmd.REQUEST_MESSAGE, param1: common.HomePosition.MSG_ID };
    const home = await connection.request(common.CommandLong, request, common.HomePosition);
    if (home) return { lat: home.latitude / 1e7, lon: home.longitude / 1e7 };
  }
  throw new InputError('The simulator never found its position.');
}

/** Flies the mission that the aircraft holds, until it has landed. A fence or a failsafe that ends it is an error. */
export async function flyMission(connection: Connection, autopilot: MavlinkAutopilot): Promise<Telemetry> {
  const { mode, customMode } = FIRMWARE[autopilot];
  const [fixes, reachedS]: [Telemetry['fixes'], Telemetry['reachedS']] = [[], new Map()];
  const texts: string[] = [];
  // PX4 skips the report of an item that another follows at once, so a later item stands for those before it.
  const reach = (lastItem: number): void => {
    for (let item = reachedS.size; item <= lastItem && fixes.length > 0; item++) {
      reachedS.set(item, fixes[fixes.length - 1].timeS + 0.5 / REPORTS_PER_S);
    }
  };
  await insist(connection, { command: MavCmd.DO_SET_MODE, param1: 1, ...mode });
  const stops = [
    connection.on(standard.GlobalPositionInt, ({ timeBootMs, lat, lon, relativeAlt }) => {
      const timeS = timeBootMs / 1000;
      if (timeS === fixes.at(-1)?.timeS) return;
      fixes.push({ timeS, lat: lat / 1e7, lon: lon / 1e7, heightM: relativeAlt / 1000 });
    }),
    connection.on(common.MissionItemReached, ({ seq }) => reach(seq)),
    connection.on(common.StatusText, ({ text }) => void texts.push(text)),
  ];
  try {
    await insist(connection, { command: MavCmd.COMPONENT_ARM_DISARM, param1: 1 });
    const isOnMission = (): boolean =>
      isArmed(connection.heartbeat) && connection.heartbeat.customMode === customMode;
    const hasBegun = await connection.until(isOnMission, PATIENCE_MS.ready);
    await connection.until(() => !isOnMission(), PATIENCE_MS.flight);
    if (hasBegun && fixes[fixes.length - 1].heightM < 2) return { fixes, reachedS };
    throw new InputError(`The aircraft left its mission. It said: ${texts.slice(-5).join('; ')}`);
  } finally {
    for (const stop of stops) stop();
  }
}
