import fs from 'node:fs';
import type { Project } from '../shared/project/schema';
import { faulty, vehicleOnTcp } from '../src-main/link/test-support/links';
import { drag, fill, offCentre, planned, stopNames, stopRow } from './site-map';
import { expect, test, type Gleaner } from './support';
import { openUpload } from './support/aircraft';
import { draggedFile } from './support/drop';
import { flyView } from './support/fly';

const START = { lat: 47, lon: 8 };

const sensor = (name: string, lat: number) =>
  ({ type: 'sensor', name, lat, lon: 8.001, dataBits: 1e6, energyJ: 1 }) as const;

function weirs(farLat: number, aircraft = {}): Project {
  return {
    format: 'gleaner-project',
    version: 1,
    name: 'Weirs',
    start: START,
    stops: [sensor('Near weir', 47.005), sensor('Far weir', farLat)],
    aircraft: { heightM: 40, maxSpeedMps: 10, autopilot: 'arducopter', ...aircraft },
    radio: { bandwidthHz: 2e4, refSnrDb: 80, pathLossExponent: 2 },
  };
}

/** Over six hours, so that no rehearsal of it ends while a test looks on. */
const ENDLESS = weirs(48);

const askToClose = ({ app }: Gleaner) =>
  app.evaluate(({ BrowserWindow }) => void setImmediate(() => BrowserWindow.getAllWindows()[0].close()));

const questions = async (gleaner: Gleaner) => (await gleaner.dialogs()).map(({ message }) => message);

async function drop({ page }: Gleaner, name: string, text: string) {
  const dataTransfer = await draggedFile(page, name, text);
  await page.dispatchEvent('body', 'drop', { dataTransfer });
}

test('plans, uploads to the built-in aircraft, watches it, and reviews the flight', async ({ launch }) => {
  const gleaner = await launch({ project: weirs(47.01, { hoverEnduranceS: 1500 }) });
  const { page } = gleaner;
  const fly = flyView(gleaner);
  await stopRow(page, 'Far weir').click();
  await fill(page, 'Data', '2 Mbit');
  await planned(page);

  await gleaner.clickMenu('upload');
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Connect by').selectOption('simulated');
  for (const name of ['Connect', 'Upload', 'Watch the flight'])
    await dialog.getByRole('button', { name, exact: true }).click();
  await fly.press('Pause');
  await expect(fly.heading).toContainText('Simulated');
  await expect(fly.shares).toHaveText([/Near weir/, /Far weir/]);
  const recording = await fly.panel.getByText('Recording to').getAttribute('title');
  await fly.setSpeed(50);
  await fly.press('Resume');

  await expect(fly.heading).toHaveText('Review Simulated');
  await expect(fly.panel).toContainText(/Near weir.*100%.*Far weir.*100%/);
  await expect(page.getByRole('main')).toContainText('Simulated: not a real flight');
  expect(fs.statSync(recording!).size).toBeGreaterThan(0);

  // 30 s in, it cruises to the first sensor. It ends on the ground.
  const slider = fly.charts.getByLabel('Time in the flight');
  await slider.fill('30');
  await expect(fly.charts).toContainText(/On time.*Speed10(\.0)?\sm\/s.*Height40\sm.*ModeMission/);
  await slider.press('End');
  await expect(fly.charts).toContainText(/Height0\sm/);

  // Its recording is known for a simulation when it is opened as a log.
  await fly.press('Close');
  await gleaner.answerOpen(recording);
  await fly.press('Open a log…');
  await expect(fly.heading).toHaveText('Review Simulated');
  await expect(fly.panel).toContainText('Far weir');
});

test('a rehearsal shows its progress and a lost link, and nothing changes its plan', async ({ launch }) => {
  const gleaner = await launch({ project: ENDLESS });
  const { page } = gleaner;
  const fly = flyView(gleaner);
  await planned(page);
  await stopRow(page, 'Near weir').click();
  await fly.show('Fly');
  await fly.press('Rehearse');
  await expect(fly.heading).toBeFocused();
  await expect(fly.shares).toHaveText([/Near weir100%/, /Far weir0%/]);
  await fly.setSpeed(1);
  await expect(fly.figure('Mode')).toContainText('Mission');
  await expect(fly.figure('Next sensor')).toContainText('2 Far weir');
  await expect(fly.figure('Against the plan')).toContainText('On time');

  await test.step('the link is lost, and returns', async () => {
    await fly.press('Cut link');
    await expect(fly.linkBanner).toContainText('The aircraft is silent');
    await expect(fly.panel).toContainText('As last heard');
    await fly.show('Plan');
    await expect(fly.views).toContainText('Simulated, silent');
    await fly.show('Fly');
    await fly.press('Restore link');
    await expect(fly.linkBanner).toContainText('The link is back');
    await expect(fly.panel).not.toContainText('As last heard');
  });

  await test.step('no drag, key, menu or drop edits the project from Fly', async () => {
    await drag(page, await offCentre(page, 0, 0), await offCentre(page, 80, 40));
    for (const key of ['Delete', 'Alt+ArrowDown', 's', 'Enter']) await page.keyboard.press(key);
    const refusal = gleaner.toast('The plan being flown is frozen');
    for (const command of ['reverse', 'add-stop', 'import', 'optimise-order', 'open', 'new', 'example-field'])
      await gleaner.clickMenu(command);
    await expect(refusal).toBeVisible();
    await drop(gleaner, 'list.csv', 'name,lat,lon\nFord,47.1,8');
    await expect(gleaner.toast('A flight is being watched')).toBeVisible();
    await expect(page.getByRole('dialog')).toHaveCount(0);
    expect(await gleaner.dialogs()).toEqual([]);
    // Through the menu, so that it cannot overtake the commands before it.
    await gleaner.clickMenu('view-plan');
    await expect(stopNames(page)).toHaveText(['Start', 'Near weir', 'Far weir', 'End']);
    await expect(page.getByLabel('Unsaved changes')).toBeHidden();
  });

  await test.step('an edit in Plan leaves the flight its own plan', async () => {
    await stopRow(page, 'Far weir').click();
    await page.keyboard.press('Delete');
    await expect(stopNames(page)).toHaveText(['Start', 'Near weir', 'End']);
    await gleaner.clickMenu('view-fly');
    await expect(fly.panel).toBeVisible();
    await page.keyboard.press('ControlOrMeta+z');
    await gleaner.clickMenu('undo');
    await expect(fly.panel).toContainText('The project in Plan has changed');
    await expect(fly.shares).toHaveText([/Near weir/, /Far weir/]);
    await expect(page.getByRole('banner')).toContainText('2 sensors');
    await gleaner.clickMenu('view-plan');
    await expect(stopNames(page)).toHaveText(['Start', 'Near weir', 'End']);
    await gleaner.clickMenu('undo');
    await gleaner.clickMenu('view-fly');
    await expect(fly.heading).toContainText('Rehearsal');
    await expect(fly.panel).not.toContainText('has changed');
  });

  await gleaner.answerMessage('Keep watching');
  await askToClose(gleaner);
  await expect.poll(() => questions(gleaner)).toEqual(['A flight is being watched.']);
  await expect(fly.heading).toContainText('Rehearsal');
  await gleaner.answerMessage('Close anyway');
  await Promise.all([gleaner.app.waitForEvent('close'), askToClose(gleaner)]);
});

test('a real link tells of another mission and of silence, and an upload holds the window', async ({
  launch,
}) => {
  const { vehicle, link, close } = await vehicleOnTcp({ autopilot: 'arducopter', home: START });
  try {
    const zigzag = Array.from({ length: 200 }, (_, index) => ({
      type: 'via' as const,
      lat: 47 + index / 2000,
      lon: 8.002 + (index % 2) / 1000,
    }));
    const gleaner = await launch({ project: { ...ENDLESS, stops: [ENDLESS.stops[0], ...zigzag] } });
    const { page } = gleaner;
    const fly = flyView(gleaner);
    const dialog = page.getByRole('dialog');
    await planned(page);
    await fly.show('Fly');
    await fly.press('Connect…');
    await dialog.getByLabel('Connect by').selectOption('tcp');
    await fill(page, 'Address and port', 'nowhere');
    await dialog.getByRole('button', { name: 'Connect' }).click();
    await expect(dialog).toContainText('with a colon between them');
    await dialog.getByLabel('Address and port').fill(link.slice('tcp:'.length));
    await dialog.getByRole('button', { name: 'Connect' }).click();

    // The built-in aircraft says what it is on any link.
    await expect(fly.heading).toHaveText('Live Simulated');
    await expect(fly.panel.locator('.callout-danger')).toContainText('mission');
    await expect(fly.panel.getByRole('group', { name: 'Simulation' })).toHaveCount(0);
    vehicle.isSilent = true;
    await expect(fly.linkBanner).toContainText('The aircraft is silent');
    vehicle.isSilent = false;
    await expect(fly.linkBanner).not.toContainText('silent');
    await gleaner.clickMenu('upload');
    await expect(gleaner.toast('Stop watching before you upload')).toBeVisible();
    await fly.press('Stop watching');
    await expect(fly.heading).toHaveText('Fly');

    await openUpload(gleaner, link);
    await dialog.getByRole('button', { name: 'Connect', exact: true }).click();
    const upload = dialog.getByRole('button', { name: 'Upload', exact: true });
    await expect(upload).toBeEnabled();
    // From here each answer is slow, so that the upload of so many items takes minutes.
    vehicle.output = faulty(vehicle.output!, { delayMs: 300 });
    await upload.click();
    await expect(dialog.getByRole('progressbar')).toBeVisible();
    await gleaner.answerMessage('Keep uploading');
    await askToClose(gleaner);
    await expect.poll(() => questions(gleaner)).toEqual(['An upload is under way.']);
  } finally {
    close();
  }
});
