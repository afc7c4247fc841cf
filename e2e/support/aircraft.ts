import type { Gleaner } from './launch';

/** Opens the upload dialog from the menu, and gives it a simulated vehicle's link without connecting. */
export async function openUpload(gleaner: Gleaner, link: string) {
  await gleaner.page.locator('.header[data-status="done"]').waitFor();
  await gleaner.clickMenu('upload');
  const dialog = gleaner.page.getByRole('dialog', { name: 'Upload to the aircraft' });
  await dialog.getByLabel('Connect by').selectOption(link.slice(0, 'tcp'.length));
  await dialog.getByLabel('Address and port').fill(link.slice('tcp:'.length));
  return dialog;
}
