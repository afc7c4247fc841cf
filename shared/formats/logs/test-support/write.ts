// Writes a flight in each format, from the formats' descriptions and with none of the readers' code.
import { encodeFrame } from '../../../mavlink/frames';
import { common, type Definition, type Fields, minimal, standard } from '../../../mavlink/messages';
import { encodePayload } from '../../../mavlink/payload';
import { type Fix, HOME, START_UTC_MS } from './flight';

/** A log's opening, and the records of one moment. `filler` adds that many records which say nothing of the track. */
export interface LogWriter {
  head: Uint8Array;
  recordsOf(fix: Fix, filler?: number): Uint8Array;
  tail?: Uint8Array;
}

export const written = ({ head, recordsOf, tail }: LogWriter, fixes: readonly Fix[], filler = 0): Buffer =>
  Buffer.concat([head, ...fixes.map((fix) => recordsOf(fix, filler)), tail ?? Buffer.of()]);

const TEXT_BYTES: Partial<Record<string, number>> = { n: 4, N: 16, Z: 64 };

/** Little-endian values, by the letters of ArduPilot's formats. */
export function packed(letters: string, values: readonly (number | string)[]): Buffer {
  const bytes = Buffer.alloc(256);
  let at = 0;
  [...letters].forEach((letter, index) => {
    const value = Number(values[index] ?? 0);
    const whole = Math.round(value * (letter === 'L' ? 1e7 : 'cCe'.includes(letter) ? 100 : 1));
    if (TEXT_BYTES[letter]) at += (bytes.write(String(values[index]), at), TEXT_BYTES[letter]);
    else if (letter === 'f') at = bytes.writeFloatLE(value, at);
    else if (letter === 'd') at = bytes.writeDoubleLE(value, at);
    else if (letter === 'Q') at = bytes.writeBigUInt64LE(BigInt(whole), at);
    else {
      const size = 'BM'.includes(letter) ? 1 : 'hHcC'.includes(letter) ? 2 : 4;
      at = whole < 0 ? bytes.writeIntLE(whole, at, size) : bytes.writeUIntLE(whole, at, size);
    }
  });
  return bytes.subarray(0, at);
}

const repeated = (record: Uint8Array, count = 0): Buffer => Buffer.alloc(record.length * count, record);

type Formats = Record<string, [letters: string, columns: string]>;

/** The FMT records of these formats, and a writer of their records. */
export function dataFlash(
  formats: Formats,
): [Buffer, (name: string, ...values: (number | string)[]) => Buffer] {
  const typeOf = (name: string): number => 1 + Object.keys(formats).indexOf(name);
  const head = Object.entries(formats).map(([name, [letters, columns]]) =>
    packed('BBBBBnNZ', [
      0xa3,
      0x95,
      0x80,
      typeOf(name),
      3 + packed(letters, []).length,
      name,
      letters,
      columns,
    ]),
  );
  return [
    Buffer.concat(head),
    (name, ...values) => packed(`BBB${formats[name][0]}`, [0xa3, 0x95, typeOf(name), ...values]),
  ];
}

export const ARDUCOPTER_4: Formats = {
  MSG: ['QZ', 'TimeUS,Message'],
  MODE: ['QMBB', 'TimeUS,Mode,ModeNum,Rsn'],
  ARM: ['QBIBB', 'TimeUS,ArmState,ArmChecks,Forced,Method'],
  POS: ['QLLfff', 'TimeUS,Lat,Lng,Alt,RelHomeAlt,RelOriginAlt'],
  GPS: ['QBBIHBcLLeffffB', 'TimeUS,I,Status,GMS,GWk,NSats,HDop,Lat,Lng,Alt,Spd,GCrs,VZ,Yaw,U'],
  ATT: ['QffffffB', 'TimeUS,DesRoll,Roll,DesPitch,Pitch,DesYaw,Yaw,AEKF'],
  BAT: ['QBfffffcfBBB', 'TimeUS,Inst,Volt,VoltR,Curr,CurrTot,EnrgTot,Temp,Res,RemPct,H,SH'],
  MISE: ['QHHHffffLLfB', 'TimeUS,CTot,CNum,CId,Prm1,Prm2,Prm3,Prm4,Lat,Lng,Alt,Frame'],
  XKF2: ['QBccccchhhhhhfff', 'TimeUS,C,AX,AY,AZ,VWN,VWE,MN,ME,MD,MX,MY,MZ,IDX,IDY,IS'],
  GYR: ['QBQfff', 'TimeUS,I,SampleUS,GyrX,GyrY,GyrZ'],
};

export function binWriter(): LogWriter {
  const [formats, record] = dataFlash(ARDUCOPTER_4);
  const gyro = record('GYR', 1, 0, 1, 0.1, 0.2, 0.3);
  let wasArmed: boolean | undefined;
  return {
    head: Buffer.concat([formats, record('MSG', 0, 'ArduCopter V4.6.2 (1ebd4d99)'), record('MODE', 0, 3, 3)]),
    recordsOf({ timeS, lat, lon, heightM, isArmed }, filler) {
      const [us, altitudeM] = [1e6 * timeS, HOME.elevationM + heightM];
      const arming = isArmed === wasArmed ? [] : [record('ARM', us, Number((wasArmed = isArmed)))];
      return Buffer.concat([
        ...arming,
        // The start is Wednesday 10:32:18 of GPS week 2312, and comes 100 s after the autopilot's.
        record('GPS', us, 0, 3, 297_138_000 + 1000 * (timeS - 100), 2312, 12, 0.8, lat, lon, altitudeM),
        record('ATT', us, 0, 2, 0, -12, 0, 90),
        record('BAT', us, 0, 15.5, 0, 20, 300, 0, 0, 0, 80),
        record('POS', us, lat, lon, altitudeM, heightM, heightM + 3),
        repeated(gyro, filler),
      ]);
    },
  };
}

export function tlogRecord<Data extends object>(
  utcMs: number,
  [systemId, componentId]: [number, number],
  definition: Definition<Data>,
  fields: Partial<Fields<Data>>,
): Buffer {
  const stamp = Buffer.alloc(8);
  stamp.writeBigUInt64BE(BigInt(Math.round(1000 * utcMs)));
  const payload = encodePayload(definition, fields);
  return Buffer.concat([
    stamp,
    encodeFrame({ systemId, componentId, messageId: definition.MSG_ID, payload }, 0),
  ]);
}

export function tlogWriter(systemId = 1): LogWriter {
  const sender: [number, number] = [systemId, 1];
  const attitude = tlogRecord(START_UTC_MS, sender, common.Attitude, {
    roll: 0.1,
    pitch: -0.2,
    yaw: 1,
    yawspeed: 1,
  });
  const gauges = tlogRecord(START_UTC_MS, sender, common.VfrHud, { airspeed: 10, throttle: 40 });
  return {
    head: Buffer.of(),
    recordsOf({ timeS, lat, lon, heightM, isArmed }, filler = 0) {
      const utcMs = START_UTC_MS + 1000 * (timeS - 100);
      return Buffer.concat([
        tlogRecord(utcMs, sender, minimal.Heartbeat, {
          type: 2,
          autopilot: 3,
          customMode: 3,
          baseMode: isArmed ? 129 : 1,
        }),
        tlogRecord(utcMs, sender, standard.GlobalPositionInt, {
          timeBootMs: Math.round(1000 * timeS),
          lat: Math.round(1e7 * lat),
          lon: Math.round(1e7 * lon),
          alt: 1000 * (HOME.elevationM + heightM),
          relativeAlt: Math.round(1000 * heightM),
        }),
        repeated(Buffer.concat([attitude, gauges, gauges, gauges]), Math.ceil(filler / 4)),
      ]);
    },
  };
}

export function ulogMessage(type: string, ...parts: (string | Uint8Array)[]): Buffer {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
  return Buffer.concat([packed('H', [body.length]), Buffer.from(type), body]);
}

const TOPICS = [
  'vehicle_global_position:uint64_t timestamp;pair[2] spread;double lat;double lon;float alt;uint8_t[4] _padding0;',
  'home_position:uint64_t timestamp;float alt;bool valid_alt;uint8_t[3] _padding0;',
  'vehicle_status:uint64_t timestamp;uint8_t arming_state;uint8_t nav_state;',
  'vehicle_attitude:uint64_t timestamp;float[4] q;',
  'sensor_combined:uint64_t timestamp;float[3] gyro_rad;float[3] accelerometer_m_s2;',
];

export function ulogWriter(): LogWriter {
  const data = (id: number, letters: string, ...values: number[]): Buffer =>
    ulogMessage('D', packed(`H${letters}`, [id, ...values]));
  const sensors = data(4, 'Qffffff', 1, 0.1, 0.2, 0.3, 0.4, 0.5, -9.8);
  return {
    head: Buffer.concat([
      Buffer.from('ULog\x01\x12\x35\x01', 'latin1'),
      packed('Q', [0]),
      ulogMessage('B', Buffer.alloc(40)),
      ...[...TOPICS, 'pair:float low;uint8_t[4] _padding0;'].map((format) => ulogMessage('F', format)),
      ...TOPICS.map((format, id) => ulogMessage('A', packed('BH', [0, id]), format.split(':')[0])),
      data(1, 'QfB', 0, HOME.elevationM, 1),
    ]),
    recordsOf: ({ timeS, lat, lon, heightM, isArmed }, filler) =>
      Buffer.concat([
        data(2, 'QBB', 1e6 * timeS, isArmed ? 2 : 1, 3),
        // Heading east, and 30° nose down.
        data(3, 'Qffff', 1e6 * timeS, 0.6830127, 0.1830127, -0.1830127, 0.6830127),
        data(0, 'QQQddf', 1e6 * timeS, 0, 0, lat, lon, HOME.elevationM + heightM),
        repeated(sensors, filler),
      ]),
  };
}

export const isoTime = (timeS: number): string =>
  new Date(START_UTC_MS + Math.round(1000 * (timeS - 100))).toISOString();

export const gpxWriter = (): LogWriter => ({
  head: Buffer.from(
    '<?xml version="1.0"?>\n<gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1"><trk><trkseg>\n',
  ),
  recordsOf: ({ timeS, lat, lon, heightM }) =>
    Buffer.from(
      `<trkpt lat="${lat.toFixed(7)}" lon="${lon.toFixed(7)}"><ele>${(HOME.elevationM + heightM).toFixed(2)}</ele><time>${isoTime(timeS)}</time></trkpt>\n`,
    ),
  tail: Buffer.from('</trkseg></trk></gpx>\n'),
});

/** With Airdata's names. */
export const csvWriter = (): LogWriter => ({
  head: Buffer.from(
    'time(millisecond),datetime(utc),latitude,longitude,height_above_takeoff(feet),flycState,message\n',
  ),
  recordsOf: ({ timeS, lat, lon, heightM }, filler = 0) =>
    Buffer.from(
      `${Math.round(1000 * timeS)},${isoTime(timeS).slice(0, 19).replace('T', ' ')},${lat.toFixed(7)},${lon.toFixed(7)},${(heightM / 0.3048).toFixed(3)},P-GPS,${'1024,'.repeat(filler)}\n`,
    ),
});

export const WRITERS = { bin: binWriter, tlog: tlogWriter, ulg: ulogWriter, gpx: gpxWriter, csv: csvWriter };
