// MAVLink's common message set, from mavlink-mappings. The package's index also loads its code generator, so it is bypassed.
import type { MavLinkData, MavLinkDataConstructor } from 'mavlink-mappings/dist/lib/mavlink.js';

export * as ardupilotmega from 'mavlink-mappings/dist/lib/ardupilotmega.js';
export * as common from 'mavlink-mappings/dist/lib/common.js';
export { MSG_ID_MAGIC_NUMBER } from 'mavlink-mappings/dist/lib/magic-numbers.js';
export * as minimal from 'mavlink-mappings/dist/lib/minimal.js';
export * as standard from 'mavlink-mappings/dist/lib/standard.js';

export type Definition<Data extends MavLinkData = MavLinkData> = MavLinkDataConstructor<Data>;

/** A message as a plain object. The library's `_param1` of a command is `param1` here, and an enum is a number. */
export type Fields<Data> = {
  [Key in keyof Data as Key extends `_${infer Name}` ? Name : Key]: Data[Key] extends number
    ? number
    : Data[Key];
};
