// PX4 gives most of its reasons for refusing a mission only as an EVENT, which carries a number in place of words.
import type { Definition } from './messages';

/** The library leaves out messages that MAVLink marks as unfinished. Only the first field is needed. */
export const Event: Definition<{ id: number }> = class {
  static MSG_ID = 410;
  static MSG_NAME = 'EVENT';
  static PAYLOAD_LENGTH = 53;
  static MAGIC_NUMBER = 160;
  static FIELDS = [
    {
      source: 'id',
      name: 'id',
      type: 'uint32_t',
      offset: 0,
      size: 4,
      length: 0,
      extension: false,
      units: '',
    },
  ];
  id = 0;
};

/** By PX4's name for the event. Those that concern aeroplanes are left out. */
const REFUSALS = {
  navigator_mis_no_home_rel_alt: 'it has no home to measure heights from',
  navigator_mis_unsup_cmd: 'it does not support one of the commands',
  navigator_mis_takeoff_too_low: 'the take-off is too low',
  navigator_mis_takeoff_not_first: 'the take-off does not come first',
  navigator_mis_starts_w_landing: 'the mission begins with a landing',
  navigator_mis_takeoff_missing: 'MIS_TKO_LAND_REQ asks for a take-off',
  navigator_mis_land_missing: 'MIS_TKO_LAND_REQ asks for a landing',
  navigator_mis_takeoff_or_land_missing: 'MIS_TKO_LAND_REQ asks for a take-off and a landing',
  navigator_mis_geofence_violation: 'a waypoint breaks its fence',
};

/** The low 24 bits of the name's FNV-1a hash, under a 1 for the autopilot. */
function idOf(name: string): number {
  const hash = [...name].reduce(
    (sum, letter) => Math.imul(sum ^ letter.charCodeAt(0), 0x1000193),
    0x811c9dc5,
  );
  return (hash & 0xffffff) | (1 << 24);
}

export function refusalOfEvent(id: number): string | undefined {
  return Object.entries(REFUSALS).find(([name]) => idOf(name) === id)?.[1];
}
