import fs from 'node:fs';
import path from 'node:path';
import { formatDuration } from '../shared/base/units/format';
import { readCsv, READERS, readWorkbook } from '../shared/formats/export/test-support/read-back';
import { writeGeoTiff } from '../shared/formats/geotiff/test-support/write-geotiff';
import type { Project } from '../shared/project/schema';
import { expect, scratchFolder, test, type Gleaner } from './support';

const sensor = (name: string, lat: number, lon: number, more = {}) =>
  ({ type: 'sensor', name, lat, lon, dataBits: 3e6, energyJ: 1, ...more }) as const;

const ZONE = [
  { lat: 47.02, lon: 8.02 },
  { lat: 47.02, lon: 8.021 },
  { lat: 47.021, lon: 8.021 },
];

function weirs(aircraft = {}): Project {
  return {
    format: 'gleaner-project',
    version: 1,
    name: 'Weirs & <mills>',
    start: { lat: 47, lon: 8, elevationM: 410 },
    stops: [
      sensor('North weir', 47.008, 8),
      sensor('Old mill', 47.005, 8.005, { off: true }),
      sensor('Ford', 47.004, 8.004, { collected: true }),
      sensor('South weir', 46.992, 8.002),
    ],
    aircraft: { heightM: 80, maxSpeedMps: 12, autopilot: 'px4', ...aircraft },
    radio: { bandwidthHz: 2e4, refSnrDb: 80, pathLossExponent: 2 },
    noFlyZones: [{ name: 'Airfield', polygon: ZONE }],
  };
}

async function openDialog({ page }: Gleaner) {
  await page.locator('.header[data-status="done"]').waitFor();
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  return page.getByRole('dialog', { name: 'Export' });
}

const filesIn = (folder: string) =>
  fs
    .readdirSync(folder)
    .filter((name) => !name.endsWith('.gleaner'))
    .sort();

test('exports a mission with its power schedule, and says when it is not the flight on screen', async ({
  launch,
}) => {
  const gleaner = await launch({ project: weirs() });
  const { page, folder } = gleaner;
  const read = (name: string) => fs.readFileSync(path.join(folder, name));
  const dialog = await openDialog(gleaner);
  const save = dialog.getByRole('button', { name: 'Save…' });

  await test.step("starts on the project's own target, with what the plan assumes", async () => {
    await expect(dialog.getByRole('radio', { name: 'QGroundControl plan' })).toBeChecked();
    await expect(dialog.getByRole('radio', { checked: true })).toBeFocused();
    for (const text of ['2 sensors', '410 m above sea level', 'MPC_ACC_HOR', 'have not been flown'])
      await expect(dialog).toContainText(text);
    await expect(dialog).not.toContainText('not the flight on screen');
    await expect(dialog.getByRole('radio', { name: 'DJI Fly experimental' })).toBeVisible();
  });

  await test.step('writes nothing when the save is cancelled, and explains one that fails', async () => {
    await gleaner.answerSave(null);
    await save.click();
    await expect
      .poll(() => gleaner.dialogs())
      .toMatchObject([{ defaultPath: path.join(folder, 'Weirs-mills.plan') }]);
    await gleaner.answerSave(path.join(folder, 'gone', 'site.plan'));
    await save.click();
    await expect(dialog.getByRole('alert')).toContainText('site.plan');
    expect(filesIn(folder)).toEqual([]);
  });

  await test.step('saves the items that it counted, the fence, and only the sensors served', async () => {
    const counted = await dialog.locator('dt:text-is("Mission items") + dd').innerText();
    await gleaner.answerSave(path.join(folder, 'site'));
    await save.click();
    await expect(gleaner.toast('Exported site.plan, site-power.csv.')).toBeVisible();
    await expect(page.getByRole('button', { name: 'Export', exact: true })).toBeFocused();
    const { mission, geoFence } = JSON.parse(read('site.plan').toString());
    expect(mission.items).toHaveLength(Number(counted));
    expect(geoFence.polygons).toMatchObject([
      { inclusion: false, polygon: ZONE.map(({ lat, lon }) => [lat, lon]) },
    ]);
    const rows = readCsv(read('site-power.csv'));
    expect([...new Set(rows.map((row) => row.sensor))]).toEqual(['North weir', 'South weir']);
    expect(new Set(rows.map((row) => mission.items[Number(row.mission_item)].command))).toEqual(
      new Set([16]),
    );
  });

  await test.step('gives both times for another autopilot, and switches the project to it', async () => {
    const scrubber = page.getByRole('slider', { name: 'Time in the flight', includeHidden: true });
    const screenTime = async () => formatDuration(Number(await scrubber.getAttribute('max')));
    const before = await screenTime();
    await gleaner.clickMenu('export');
    await dialog.getByRole('radio', { name: 'Litchi' }).check();
    const notice = await dialog.getByText('The exported flight takes').innerText();
    const [, fileTime, shownTime] = /takes (.+), and the one on screen (.+?)\. /.exec(notice)!;
    expect(shownTime).toBe(before);
    expect(fileTime).not.toBe(before);

    await dialog.getByRole('button', { name: 'Switch the project to it' }).click();
    await expect.poll(screenTime).toBe(fileTime);
    await expect(dialog.getByRole('radio', { name: 'Litchi' })).toBeChecked();
    await expect(dialog).toContainText('Straight Lines');
    await expect(dialog).not.toContainText('not the flight on screen');

    await dialog.getByRole('checkbox').uncheck();
    await gleaner.answerSave(path.join(folder, 'litchi.csv'));
    await save.click();
    await expect(dialog).toBeHidden();
    expect(READERS.litchi(read('litchi.csv')).at(-2)).toMatchObject({ lat: 47, lon: 8, heightM: 80 });
    expect(filesIn(folder)).toEqual(['litchi.csv', 'site-power.csv', 'site.plan']);
  });
});

test('warns of a parameter out of its range, and saves the parameters for a firmware', async ({ launch }) => {
  const gleaner = await launch({ project: weirs({ autopilot: 'arducopter' }) });
  const { page, folder } = gleaner;
  await page.getByRole('tab', { name: 'Aircraft' }).click();
  await page.getByText('Motion limits', { exact: true }).click();
  await page.getByLabel('Landing speed').fill('2.5');
  await page.keyboard.press('Enter');
  const warning = 'LAND_SPEED = 250 cm/s, but ArduCopter documents nothing above 200 cm/s';
  await expect(page.locator('.app-side')).toContainText(warning);

  const dialog = await openDialog(gleaner);
  await expect(dialog).toContainText(warning);
  await gleaner.answerSave(path.join(folder, 'quad'));
  await dialog.getByRole('button', { name: 'ArduCopter from 4.7…' }).click();
  await expect(gleaner.toast('Exported quad.param.')).toBeVisible();
  expect(fs.readFileSync(path.join(folder, 'quad.param'), 'utf8')).toContain('\nLAND_SPD_MS,2.5\n');
});

test('saves a table, or a mission’s power schedule, as an Excel workbook', async ({ launch }) => {
  const gleaner = await launch({ project: { ...weirs(), stops: [sensor('Bächli', 47.008, 8)] } });
  for (const [format, chosen, saved] of [
    ['Legs', 'legs', 'legs.xlsx'],
    ['QGroundControl plan', 'site.plan', 'site-power.xlsx'],
  ]) {
    const dialog = await openDialog(gleaner);
    await dialog.getByRole('radio', { name: format }).check();
    await dialog.getByLabel('Table file type').selectOption({ label: 'Excel workbook' });
    await gleaner.answerSave(path.join(gleaner.folder, chosen));
    await dialog.getByRole('button', { name: 'Save…' }).click();
    await expect(dialog).toBeHidden();
    expect(readWorkbook(fs.readFileSync(path.join(gleaner.folder, saved))).flat()).toContain('Bächli');
  }
});

test('numbers the files of sorties, replaces none unasked, and prints briefings', async ({ launch }) => {
  const gleaner = await launch({ project: weirs({ hoverEnduranceS: 380, reservePercent: 20 }) });
  const { folder } = gleaner;
  const at = (name: string) => path.join(folder, name);
  for (const name of ['day-2.plan', 'day-3.plan']) fs.writeFileSync(at(name), 'older');
  const dialog = await openDialog(gleaner);
  const save = dialog.getByRole('button', { name: 'Save…' });
  await expect(dialog).toContainText('2, each in a numbered file');

  await gleaner.answerSave(at('day.plan'));
  await gleaner.answerMessage('Cancel');
  await save.click();
  await expect
    .poll(async () => (await gleaner.dialogs()).at(-1))
    .toMatchObject({ kind: 'message', detail: 'day-2.plan' });
  await expect(save).toBeEnabled();
  expect(filesIn(folder)).toEqual(['day-2.plan', 'day-3.plan']);
  expect(fs.readFileSync(at('day-2.plan'), 'utf8')).toBe('older');

  await gleaner.answerSave(at('day.plan'));
  await gleaner.answerMessage('Replace');
  await save.click();
  await expect(gleaner.toast('not part of this export: day-3.plan')).toBeVisible();
  const served = [1, 2].map((sortie) => readCsv(fs.readFileSync(at(`day-${sortie}-power.csv`)))[0].sensor);
  expect(served).toEqual(['North weir', 'South weir']);
  expect(READERS.plan(fs.readFileSync(at('day-2.plan'))).length).toBeGreaterThan(2);

  await gleaner.answerSave(at('brief.pdf'));
  await gleaner.clickMenu('briefing');
  await expect(gleaner.toast('Exported brief-1.pdf, brief-2.pdf.')).toBeVisible();
  const pdf = fs.readFileSync(at('brief-2.pdf'), 'latin1');
  // A4 is 595 by 842 points.
  expect(pdf).toMatch(/^%PDF-[^]*\/MediaBox \[0 0 59[45][\d.]* 84[12]/);
  expect(pdf).toContain('/Title (Weirs & <mills>, sortie 2: briefing)');

  await gleaner.clickMenu('export');
  await dialog.getByRole('radio', { name: 'Briefing' }).check();
  await dialog.getByLabel('Briefing file type').selectOption('html');
  await gleaner.answerSave(at('brief.html'));
  await save.click();
  await expect(dialog).toBeHidden();
  expect(fs.readFileSync(at('brief-1.html'), 'utf8')).toContain(
    '<h1>Weirs &amp; &lt;mills&gt;, sortie 1</h1>',
  );
});

test('says when the exported sorties are not those on screen, and stops at too much wind', async ({
  launch,
}) => {
  const stops = Array.from({ length: 110 }, (_, index) =>
    sensor(`S${index}`, 47.001 + 0.0004 * index, 8 + 0.001 * (index % 2), { dataBits: 1e5 }),
  );
  const project = { ...weirs({ autopilot: 'dji', maxAirspeedMps: 15 }), stops };
  const gleaner = await launch({ project });
  const dialog = await openDialog(gleaner);
  await dialog.getByRole('radio', { name: 'Litchi' }).check();
  await expect(dialog).toContainText('it has 2 sorties, and the screen 1');
  await dialog.getByRole('button', { name: 'Switch the project to it' }).click();
  await expect(dialog).toContainText('2, each in a numbered file');
  await expect(dialog).not.toContainText('other sensors');
  await dialog.getByRole('button', { name: 'Cancel' }).click();
  await gleaner.page.keyboard.press('ControlOrMeta+z');

  await gleaner.openProject({ ...weirs({ maxAirspeedMps: 15 }), wind: { speedMps: 16, fromDeg: 0 } });
  await openDialog(gleaner);
  await expect(dialog.getByRole('alert')).toContainText(/cannot be exported.*could not get home/);
  await expect(dialog.getByRole('button', { name: 'Save…' })).toBeDisabled();
  await dialog.getByRole('radio', { name: 'Briefing' }).check();
  await expect(dialog).toContainText(/Do not fly this plan.*could not get home/);
});

test('refuses a mission whose route meets the ground', async ({ launch }) => {
  const gleaner = await launch();
  // A plain at 410 m, with a ridge of 700 m across the way north. Rows run south from 48° N, 1,200 to the degree.
  const tile = Buffer.alloc(2 * 1201 ** 2);
  for (let cell = 0; cell < 1201 ** 2; cell++)
    tile.writeInt16BE(Math.floor(cell / 1201) === 595 ? 700 : 410, 2 * cell);
  fs.writeFileSync(path.join(gleaner.folder, 'N47E008.hgt'), tile);
  await gleaner.openProject({
    ...weirs(),
    start: { lat: 47.5, lon: 8.5 },
    stops: [sensor('Beyond the ridge', 47.51, 8.5)],
    terrain: { file: 'N47E008.hgt' },
  });

  const dialog = await openDialog(gleaner);
  await expect(dialog.getByRole('alert')).toContainText(/cannot be exported.*ground/);
  await expect(dialog.getByRole('button', { name: 'Save…' })).toBeDisabled();
  await dialog.getByRole('radio', { name: 'KML' }).check();
  await expect(dialog).toContainText('Do not fly this plan.');
  await expect(dialog).toContainText('410 m above sea level');
  await dialog.getByRole('button', { name: 'Cancel' }).click();
  await expect(
    gleaner.page.getByRole('tablist', { name: 'Schedule' }).getByRole('tab', { name: 'Terrain' }),
  ).toBeVisible();
});

test('saves the flight that it previewed, though the terrain file has changed since', async ({ launch }) => {
  const terrainFile = path.join(scratchFolder(), 'ground.tif');
  const writeGround = (riseM: number) =>
    fs.writeFileSync(
      terrainFile,
      writeGeoTiff({
        width: 40,
        height: 40,
        pixel: (_, y) => 410 + (y < 15 ? riseM : 0),
        origin: [7.98, 47.02],
        pixelSize: [1e-3, 1e-3],
      }),
    );
  writeGround(0);
  const gleaner = await launch({ project: { ...weirs(), terrain: { file: terrainFile, follow: true } } });
  const dialog = await openDialog(gleaner);
  async function highestSavedM(name: string) {
    await gleaner.answerSave(path.join(gleaner.folder, name));
    await dialog.getByRole('button', { name: 'Save…' }).click();
    await expect(dialog).toBeHidden();
    return Math.max(
      ...READERS.plan(fs.readFileSync(path.join(gleaner.folder, name))).map(({ heightM }) => heightM),
    );
  }

  await expect(dialog).toContainText('Mission items');
  writeGround(30);
  expect(await highestSavedM('previewed.plan')).toBeCloseTo(80, 0);
  await openDialog(gleaner);
  expect(await highestSavedM('afresh.plan')).toBeGreaterThan(100);
});
