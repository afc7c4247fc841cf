// Whether the items read back from an aircraft are those that were sent, allowing only for how its firmware stores them.
import { counted } from '../base/wording';
import { MAV_CMD, MAV_FRAME, type MavlinkAutopilot, type MissionItem } from './mission-items';
import { toWire, type WireItem } from './wire-items';

type Field = keyof WireItem;

const LABELS: Record<Field, string> = {
  command: 'command',
  frame: 'frame',
  param1: 'first parameter',
  param2: 'second parameter',
  param3: 'third parameter',
  param4: 'fourth parameter',
  x: 'latitude',
  y: 'longitude',
  z: 'height',
};

/** A centimetre, and the rounding of a 32-bit float. */
const HEIGHT_STEP_M = 0.0105;

function isArducopterForm(field: Field, sent: WireItem, held: number): boolean {
  if (sent.frame === MAV_FRAME.noPosition) return field === 'frame' && held === MAV_FRAME.seaLevel;
  // It keeps heights in whole centimetres, holds in whole seconds, and no yaw: a landing's reads 1, and the others' 0.
  if (field === 'z') return Math.abs(held - sent.z) <= HEIGHT_STEP_M;
  if (field === 'param1') return held === Math.trunc(sent.param1);
  return field === 'param4' && held === Number(sent.command === MAV_CMD.land);
}

function differingField(
  autopilot: MavlinkAutopilot,
  sentItem: MissionItem,
  heldItem: MissionItem,
): Field | undefined {
  const [sent, held] = [toWire(sentItem), toWire(heldItem)];
  return (Object.keys(LABELS) as Field[]).find((field) => {
    // Coordinates travel as integers, and the rest as 32-bit floats.
    const expected = field === 'x' || field === 'y' ? sent[field] : Math.fround(sent[field]);
    if (held[field] === expected || (Number.isNaN(held[field]) && Number.isNaN(expected))) return false;
    return !(autopilot === 'arducopter' && isArducopterForm(field, sent, held[field]));
  });
}

/** How many items agree, from the first. */
export function agreeingCount(
  autopilot: MavlinkAutopilot,
  sent: readonly MissionItem[],
  held: readonly MissionItem[],
): number {
  const index = sent.findIndex((item, at) => at >= held.length || differingField(autopilot, item, held[at]));
  return index < 0 ? sent.length : index;
}

/** The first disagreement in words, with items counted from 1; undefined if there is none. */
export function disagreement(
  autopilot: MavlinkAutopilot,
  sent: readonly MissionItem[],
  held: readonly MissionItem[],
): string | undefined {
  if (held.length !== sent.length) return `it has ${counted(held.length, 'item')}, not ${sent.length}`;
  const index = agreeingCount(autopilot, sent, held);
  const field = index < sent.length && differingField(autopilot, sent[index], held[index]);
  return field ? `item ${index + 1} has another ${LABELS[field]}` : undefined;
}
