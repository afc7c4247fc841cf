// An Electron for a Linux x64 checkout that cannot reach GitHub. It is taken out of another program's package, so it
// serves for development and tests, and never goes into a release.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export interface Fallback {
  version: string;
  /** Where it comes from, in words. */
  source: string;
  /** Makes a runtime somewhere in the empty folder `work`, and resolves to its folder. */
  unpack: (work: string) => Promise<string>;
}

/** The runtime's folder in the user's cache. It appears there whole or not at all. */
export async function fallbackRuntime({ version, unpack }: Fallback): Promise<string> {
  const cache = path.join(process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache'), 'gleaner');
  const folder = path.join(cache, `electron-${version}`);
  if (fs.existsSync(folder)) return folder;
  fs.mkdirSync(cache, { recursive: true });
  const work = fs.mkdtempSync(path.join(cache, 'download-'));
  try {
    const unpacked = await unpack(work);
    // Another checkout may have finished first.
    if (!fs.existsSync(folder)) fs.renameSync(unpacked, folder);
  } finally {
    fs.rmSync(work, { recursive: true, force: true });
  }
  return folder;
}
