// What each format says, in a track's units.
import { describe, expect, it } from 'vitest';
import { common, minimal, standard } from '../../mavlink/messages';
import { checkLogSize } from '.';
import { type Fix, flight, HOME, read, START_UTC_MS } from './test-support/flight';
import {
  ARDUCOPTER_4,
  dataFlash,
  isoTime,
  packed,
  tlogRecord,
  tlogWriter,
  ulogMessage,
  ulogWriter,
  WRITERS,
  written,
} from './test-support/write';

const FLIGHT = flight();
const near = (values: object) =>
  Object.fromEntries(
    Object.entries(values).map(([key, value]) => [
      key,
      typeof value === 'number' ? expect.closeTo(value, 2) : value,
    ]),
  );
const pointsOf = async (file: string | Uint8Array) => (await read(file)).flights[0].points;
const bytesOf = (...parts: Uint8Array[]) => Buffer.concat(parts);

it.each(Object.entries(WRITERS))('reads every point of a .%s', async (kind, writer) => {
  const { flights, warnings } = await read(written(writer(), FLIGHT));
  expect(flights.map(({ points }) => points.length)).toEqual([451]);
  flights[0].points.forEach(({ timeS, lat, lon, heightM }, index) => {
    expect(timeS).toBeCloseTo(index / 5, 3);
    expect(Math.hypot(lat - FLIGHT[index].lat, lon - HOME.lon)).toBeLessThan(1e-7);
    expect(heightM).toBeCloseTo(FLIGHT[index].heightM, 2);
  });
  expect(flights[0].startUtcMs).toBe(kind === 'ulg' ? undefined : START_UTC_MS);
  expect(warnings).toEqual(kind === 'gpx' ? [expect.stringContaining('start on the ground')] : []);
});

it.each(Object.entries(WRITERS))('reads a .%s alike however it is cut into chunks', async (_, writer) => {
  const file = written(writer(), flight({ durationS: 600 }), 12);
  expect(file.length).toBeGreaterThan(2 ** 18);
  expect(JSON.stringify(await read(file, 1009))).toBe(JSON.stringify(await read(file)));
});

describe('a telemetry log', () => {
  // Encoded by pymavlink: MAVLink 1, 2 and signed 2, from an aircraft, its ground station and a radio.
  const ENCODED = [
    'AAYXYf8iyAD+CQABAQAGAAAAAgOBBAPXzQAGF2H/IsgA/QkAAAD/vgAAAAAAAAAGCAAEAz1IAAYXYf8iyAD+CQAzRKYAAAAA',
    'ZIUAAABtkAAGF2H/IsgA/h8AAQEBAAAAAAAAAAAAAAAAAACSOyYHAAAAAAAAAAAAAAAAQO/jAAYXYf8iyAD9AQAAAAEBKgAA',
    'B5iFAAYXYf8iyAD9CAAAAAEBqAAAAADcwgAAkEDNSgAGF2H/IsgA/QwAAAABAR4AAAAAAACSCgY/kgqGvt4gAAYXYf8iyAD9',
    'JAAAAAEBkwAAsAQAAP////8AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAABADzQABhdh/yLIAP4cAAEBIYgTAABAVrcbwBJp',
    '+xDZDAAwdQAALAFw/mr/eGnlRgAGF2H/IsgA/RwBAAABASEAAHAXAABOV7cbuBBp++zeDAAMewAALAFw/mr/eGkKFwABAAAA',
    'AABMAqaQ3rwABhdh/yLIAP0SAAAAAQEhAABMHQAA41i3G6wNafuw6AwA0IThTQ==',
  ].join('');

  it('gives what another library wrote', async () => {
    const log = await read(Buffer.from(ENCODED, 'base64'));
    expect(log).toMatchObject({
      autopilot: 'ardupilot',
      isSimulated: false,
      signal: { unit: 'dbm' },
      warnings: [],
    });
    const [first, ...rest] = log.flights[0].points;
    expect(first).toEqual(
      near({
        ...{ timeS: 0, lat: 46.5, lon: -7.7, heightM: 30, item: 7, mode: 'Return', isArmed: true },
        ...{ batteryV: 15.25, batteryA: 18.3, batteryPercent: 64, usedMah: 1200, signalDb: -57 },
        ...{ northMps: 3, eastMps: -4, upMps: 1.5, rollDeg: 30, pitchDeg: -15, headingDeg: 270 },
        ...{ windMps: 4.5, windFromDeg: 250 },
      }),
    );
    expect(rest).toMatchObject([
      { timeS: 1, lat: 46.500027, heightM: 31.5 },
      { timeS: 2.5, lon: -7.70013, heightM: 34 },
    ]);
  });

  it('keeps two aircraft apart, and ignores a gimbal', async () => {
    const [one, two] = [tlogWriter(1), tlogWriter(7)];
    const gimbal = tlogRecord(START_UTC_MS, [1, 154], common.Attitude, { pitch: -1.5 });
    const records = FLIGHT.flatMap((fix) => [
      one.recordsOf(fix),
      gimbal,
      two.recordsOf({ ...fix, lon: -7.6 }),
    ]);
    const { flights, warnings } = await read(bytesOf(...records));
    expect(
      flights.map(({ systemId, points }) => [systemId, points.length, points[200].lon, points[200].pitchDeg]),
    ).toEqual([
      [1, 451, -7.7, undefined],
      [7, 451, -7.6, undefined],
    ]);
    expect(warnings).toEqual([]);
  });

  it('takes a maker’s own message, and a last timestamp alone, for no damage', async () => {
    const unknown = Buffer.of(0, 6, 0, 0, 0, 0, 0, 0, 0xfd, 2, 0, 0, 0, 1, 1, 0x99, 0x99, 0x09, 5, 5, 1, 2);
    const [before, after] = [FLIGHT.slice(0, 9), FLIGHT.slice(9)].map((part) => written(tlogWriter(), part));
    expect((await read(bytesOf(before, unknown, after, unknown.subarray(0, 8)))).warnings).toEqual([]);
  });

  it('names PX4’s modes, and knows a simulated aircraft', async () => {
    const fields = { type: 2, autopilot: 12, baseMode: 128 + 32, customMode: 0x04040000 };
    const places = [1000, 2000].map((timeBootMs) =>
      tlogRecord(0, [1, 1], standard.GlobalPositionInt, { timeBootMs, lat: 465e6 }),
    );
    const log = await read(bytesOf(tlogRecord(0, [1, 1], minimal.Heartbeat, fields), ...places));
    expect(log).toMatchObject({ autopilot: 'px4', isSimulated: true, flights: [{ startUtcMs: undefined }] });
    expect(log.flights[0].points[0].mode).toBe('Mission');
  });
});

describe('an ArduPilot log', () => {
  it('follows the navigation items, the first battery and the wind', async () => {
    const [formats, record] = dataFlash(ARDUCOPTER_4);
    const place = (timeS: number) => record('POS', 1e6 * timeS, 46.5, -7.7, 842, 30, 33);
    const file = bytesOf(
      ...[
        formats,
        record('MODE', 0, 3, 3),
        record('MSG', 0, 'ArduCopter V4.6.2'),
        record('ATT', 0, 9, 2, 9, -12, 9, 90),
      ],
      ...[record('BAT', 0, 0, 15.5, 0, 20, 300, 0, 0, 0, 80), record('BAT', 0, 1, 5, 0, 1, 2, 0, 0, 0, 3)],
      ...[
        record('MISE', 0, 9, 2, 16),
        record('MISE', 0, 9, 3, 178),
        record('XKF2', 0, 0, 0, 0, 0, 0, -4),
        place(1),
        place(2),
      ],
    );
    expect((await pointsOf(file))[0]).toMatchObject({
      ...{ mode: 'Mission', item: 2, rollDeg: 2, pitchDeg: -12, headingDeg: 90, windMps: 4, windFromDeg: 90 },
      ...{ batteryV: 15.5, batteryA: 20, usedMah: 300, batteryPercent: 80 },
    });
  });

  it('reads version 3.2, which logs nothing between two flights', async () => {
    const [formats, record] = dataFlash({
      GPS: ['BIHBcLLeeeefI', 'Status,TimeMS,Week,NSats,HDop,Lat,Lng,RelAlt,Alt,Spd,GCrs,VZ,T'],
      CURR: ['IhIhhhf', 'TimeMS,ThrOut,ThrInt,Volt,Curr,Vcc,CurrTot'],
      CMD: ['IHHH', 'TimeMS,CTot,CNum,CId'],
      EV: ['B', 'Id'],
    });
    const flown = (startS: number) => [
      record('EV', 10),
      ...flight({ startS })
        .filter(({ isArmed }) => isArmed)
        .map(({ timeS, lat, lon, heightM }) =>
          record('GPS', 3, 7, 1797, 9, 1, lat, lon, heightM, 900, 10, 90, -2, 1000 * timeS),
        ),
      record('EV', 11),
    ];
    const listing = [0, 1, 2].map((item) => record('CMD', 0, 3, item, 16));
    const battery = record('CURR', 0, 0, 0, 1631, 225, 5000, 118);
    const log = await read(
      bytesOf(formats, ...listing, battery, ...flown(100), record('CMD', 0, 3, 1, 22), ...flown(300)),
    );
    expect(log.warnings).toEqual([]);
    expect(log.flights.map(({ startS, points }) => [startS, points[0].item])).toEqual([
      [0, undefined],
      [200, 1],
    ]);
    expect(log.flights[0].points[100]).toMatchObject(
      near({ timeS: 20, heightM: 30, eastMps: 10, upMps: 2, batteryV: 16.31, batteryA: 2.25 }),
    );
  });
});

describe('a PX4 log', () => {
  it('turns the quaternion into angles, and counts heights from home though it starts in the air', async () => {
    const [first] = await pointsOf(written(ulogWriter(), FLIGHT.slice(200)));
    expect(first).toMatchObject(
      near({ heightM: 30, rollDeg: 0, pitchDeg: -30, headingDeg: 90, mode: 'Mission', isArmed: true }),
    );
  });

  it('steps over a type of message that it does not know, and one of the wrong size', async () => {
    const { head, recordsOf } = ulogWriter();
    const [odd, malformed] = [ulogMessage('X', 'new'), ulogMessage('D', packed('HQ', [0, 1]))];
    const records = FLIGHT.map((fix) => recordsOf(fix));
    const log = await read(bytesOf(head, odd, ...records.slice(0, 99), malformed, ...records.slice(99)));
    expect(log.flights[0].points).toHaveLength(451);
    expect(log.warnings).toEqual(['The log is damaged: 13 bytes in 1 place could not be read.']);
  });

  it('is refused if its flags say that it would be misread', async () => {
    const file = written(ulogWriter(), FLIGHT);
    file[16 + 3 + 8] = 2;
    await expect(read(file)).rejects.toThrow('newer kind of ULog');
  });
});

describe('a table', () => {
  const feet = (heightM: number) => heightM / 0.3048;
  const table = (header: string, row: (fix: Fix) => unknown[], separator = ',') =>
    [header, ...FLIGHT.map((fix) => row(fix).join(separator))].join('\r\n');
  const at10Mps = { northMps: 10, eastMps: 0 };

  it.each<[string, string, object]>([
    [
      'Airdata',
      table(
        'time(millisecond),datetime(utc),latitude,longitude,height_above_takeoff(feet),height_above_ground_at_drone_location(feet),altitude_above_seaLevel(feet),voltage(v), xSpeed(mph), ySpeed(mph), zSpeed(mph), compass_heading(degrees), pitch(degrees),gimbal_pitch(degrees),battery_percent,current(A),altitude(feet),flycStateRaw,flycState,message',
        ({ timeS, lat, lon, heightM }) => [
          Math.round(1000 * timeS),
          '01-05-24 10:32',
          lat,
          lon,
          feet(heightM),
          'Available with a subscription',
          2700,
          7.9,
          22.36936,
          0,
          -2.236936,
          22.5,
          ' -6.7',
          -90,
          87,
          5.8,
          2700,
          14,
          'Waypoints',
          '"Wind, strong"',
        ],
      ),
      {
        ...at10Mps,
        upMps: 1,
        batteryV: 7.9,
        batteryA: 5.8,
        batteryPercent: 87,
        headingDeg: 22.5,
        pitchDeg: -6.7,
        mode: 'Mission',
      },
    ],
    [
      'PhantomHelp',
      `sep=,\n${table(
        'CUSTOM.date [local],CUSTOM.updateTime [local],OSD.flyTime,OSD.flyTime [s],HOME.latitude,HOME.longitude,OSD.latitude,OSD.longitude,OSD.heightMax [ft],OSD.height [ft],OSD.altitude [ft],OSD.xSpeed [MPH],OSD.ySpeed [MPH],OSD.yaw,OSD.flycState,OSD.isMotorOn,RC.downlinkSignal,BATTERY1.chargeLevel',
        ({ timeS, lat, lon, heightM, isArmed }) => [
          '5/1/2024',
          '5:57:48.91 PM',
          '0m 0.0s',
          timeS,
          46,
          -7,
          lat,
          lon,
          99,
          feet(heightM),
          2700,
          22.36936,
          0,
          -90,
          'Go Home',
          isArmed ? 'True' : 'False',
          100,
          99,
        ],
      )}`,
      { ...at10Mps, headingDeg: 270, mode: 'Return', isArmed: true, batteryPercent: 99 },
    ],
    [
      'TXTlogToCSVtool',
      table(
        'CUSTOM.updateTime,OSD.latitude,OSD.longitude,OSD.height [m],OSD.altitude [m],OSD.xSpeed [m/s],OSD.ySpeed [m/s],CENTER_BATTERY.relativeCapacity',
        ({ timeS, lat, lon, heightM }) => [
          isoTime(timeS).slice(0, -1).replace('T', ' ').replaceAll('-', '/'),
          lat,
          lon,
          heightM,
          842,
          10,
          0,
          55,
        ],
      ),
      { ...at10Mps, batteryPercent: 55 },
    ],
    [
      'dji-log-parser',
      table(
        'CUSTOM.dateTime,OSD.flyTime,OSD.latitude,OSD.longitude,OSD.height,OSD.altitude,OSD.xSpeed,OSD.ySpeed,BATTERY.voltage',
        ({ timeS, lat, lon, heightM }) => [isoTime(timeS), timeS, lat, lon, heightM, 842, 10, 0, 15.2],
      ),
      { ...at10Mps, batteryV: 15.2 },
    ],
    [
      'DatCon',
      table(
        'Clock:Tick#,Clock:offsetTime,GPS:Long,GPS:Lat,GPS:Time,GPS:heightMSL,IMU_ATTI(0):Longitude,IMU_ATTI(0):Latitude,IMU_ATTI(0):relativeHeight:C,IMU_ATTI(0):velN,IMU_ATTI(0):velE,IMU_ATTI(0):roll:C',
        ({ timeS, lat, lon, heightM }) => [9, timeS - 130, -7, 46, 103200, 842, lon, lat, heightM, 10, 0, 3],
      ),
      { ...at10Mps, rollDeg: 3 },
    ],
    [
      'Litchi',
      table(
        'latitude,longitude,altitude(feet),ultrasonicHeight(feet),max_altitude(feet),time(millisecond),datetime(utc),datetime(local),home_latitude,home_longitude,velocityX(mph),velocityY(mph),isflying,remainPowerPercent,currentCurrent,downlinkSignalQuality',
        ({ timeS, lat, lon, heightM }) => [
          lat,
          lon,
          feet(heightM),
          0,
          99,
          Math.round(1000 * timeS),
          isoTime(timeS),
          isoTime(timeS + 7200),
          46,
          -7,
          22.36936,
          0,
          1,
          71,
          -9000,
          100,
        ],
      ),
      { ...at10Mps, batteryPercent: 71 },
    ],
    [
      'a spreadsheet with decimal commas, whose clock passes midnight',
      `Flight 3\n\n${table(
        'Time;Lat;Lon;Height (m);RSSI (dBm)',
        ({ timeS, lat, lon, heightM }) =>
          [
            new Date(Math.round(1000 * (timeS - 110))).toISOString().slice(11, 23),
            lat,
            lon,
            heightM,
            -71.5,
          ].map((cell) => String(cell).replace('.', ',')),
        ';',
      )}`,
      { signalDb: -71.5 },
    ],
    [
      'a logger that counts microseconds since 1970',
      table('timestamp,lat,lng,rel_alt_m', ({ timeS, lat, lon, heightM }) => [
        1000 * START_UTC_MS + Math.round(1e6 * timeS),
        lat,
        lon,
        heightM,
      ]),
      {},
    ],
  ])('is read as %s writes it', async (_, text, state) => {
    const { flights, warnings, signal } = await read(text);
    expect(warnings).toEqual([]);
    expect(signal !== undefined).toBe('signalDb' in state);
    expect(flights.map(({ points }) => points.length)).toEqual([451]);
    expect(flights[0].points[150]).toMatchObject({
      ...near({ timeS: 30, heightM: 30, ...state }),
      lat: FLIGHT[150].lat,
      lon: -7.7,
    });
  });

  it('is read in UTF-16, and says what it assumed', async () => {
    const text = table(
      't\tlat\tlon\talt',
      ({ timeS, lat, lon, heightM }) => [timeS, lat, lon, 812 + heightM],
      '\t',
    );
    const { flights, warnings } = await read(Buffer.from(`\uFEFF${text}`, 'utf16le'));
    expect(flights[0].points[150]).toMatchObject({ timeS: 30, heightM: 30 });
    expect(warnings.join()).toMatch(/seconds were taken.*metres were taken.*start on the ground/);
  });
});

it.each<[string | Uint8Array, string]>([
  ['', 'It is empty.'],
  ['Dear pilot', 'It is not a flight log.'],
  ['{"fileType": "Plan", "a": 1}', 'It is not a flight log.'],
  [Buffer.of(0x29, 3, 0, 0, 0, 0, 0, 0, 0xb4, 1, 14), 'Convert DJI’s own'],
  [Buffer.of(0x50, 0x4b, 3, 4), 'Unpack the log'],
  ['FMT, 128, 89, FMT, BBnNZ, Type,Length', 'Open the .bin'],
  ['name,level\nA,3\n', 'No columns of latitude and longitude'],
  [
    'latitude,longitude,altitude(m),heading(deg),photo_timeinterval\n46.5,7.7,30,0,-1\n',
    'No column of times',
  ],
  [
    'time,lat,lon,height\n1/5/24 10:32,46.5,7.7,3\n1/5/24 10:33,46.5,7.7,3\n',
    'No column of times, to the second',
  ],
  ['time,lat,lon\n1,46.5,7.7\n2,46.5,7.7\n', 'No column of heights'],
  ['time,lat,lon,height\n1,46.5,(7.7),3\n2,46.5,(7.7),3\n', 'The first is “1,46.5,(7.7),3”'],
  [written(WRITERS.csv(), FLIGHT.toReversed()), 'Sort them by time'],
  ['<gpx><wpt lat="46.5" lon="7.7"/></gpx>', 'It holds no track'],
  ['<gpx><trk><trkseg><trkpt lat="46.5" lon="7.7"/></trkseg></trk></gpx>', 'planned route'],
  ...Object.values(WRITERS).map((writer): [Uint8Array, string] => [
    written(
      writer(),
      FLIGHT.map((fix) => ({ ...fix, lat: 0, lon: 0 })),
    ),
    'It holds no positions',
  ]),
])('refuses what is no flight, and says why (%#)', async (file, cause) => {
  await expect(read(file)).rejects.toThrow(cause);
});

it('refuses a file past the limit', () => {
  expect(() => checkLogSize(4 * 2 ** 30)).not.toThrow();
  expect(() => checkLogSize(4 * 2 ** 30 + 1)).toThrow('the limit is 4 GiB');
});
