// The licences of the libraries in a bundle, gathered from the modules that went into it.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { COPIED_PACKAGES } from './libraries';

interface Manifest {
  name: string;
  version: string;
  license?: string;
  author?: string | { name: string };
  dependencies?: Record<string, string>;
}

const LICENCE_FILE = /^(licen[cs]e|copying|notice)/i;
const RULE = `\n\n${'-'.repeat(100)}\n\n`;

/** What a package's own licence does not say, such as where its data comes from. */
const REMARKS: Record<string, string | undefined> = {
  'mavlink-mappings':
    'Copyright Matthias Hryniszak. Its source is at github.com/padcom/mavlink-mappings. It is shipped unchanged in ' +
    'libraries/mavlink-mappings (in the app, under resources/app.asar.unpacked/dist/main), where you may replace it.',
  'world-atlas':
    'The built-in coastlines and borders are made with Natural Earth (naturalearthdata.com), which is in the ' +
    'public domain.',
  'node-sqlite3-wasm': 'It holds SQLite (sqlite.org), which is in the public domain.',
  'geotiff-geokeys-to-proj4':
    'Coordinate systems come from the EPSG Geodetic Parameter Dataset, which is owned by the International ' +
    'Association of Oil & Gas Producers (IOGP) and used under its terms (epsg.org/terms-of-use.html).',
};

function manifestOf(folder: string): Manifest {
  return JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));
}

/** Where Node finds the package `name` from within `folder`. */
function findPackage(name: string, folder: string): string | undefined {
  const candidate = path.join(folder, 'node_modules', name);
  if (existsSync(candidate)) return candidate;
  return path.dirname(folder) === folder ? undefined : findPackage(name, path.dirname(folder));
}

/** A package may ship with its dependencies already bundled in, so those count too. */
function withDependencies(folders: readonly string[]): Set<string> {
  const all = new Set(folders);
  for (const folder of all) {
    for (const name of Object.keys(manifestOf(folder).dependencies ?? {})) {
      const found = name.startsWith('@types/') ? undefined : findPackage(name, folder);
      if (found) all.add(found);
    }
  }
  return all;
}

const standardLicence = (name: string): string => path.join(import.meta.dirname, 'licences', `${name}.txt`);

function noticeOf(folder: string): string {
  const { name, version, license = 'see below', author } = manifestOf(folder);
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && LICENCE_FILE.test(entry.name))
    .map((entry) => readFileSync(path.join(folder, entry.name), 'utf8').trim());
  if (texts.length === 0) {
    // The package names its licence, but ships without the text that the licence asks to be passed on.
    const standard = standardLicence(license);
    if (!existsSync(standard)) throw new Error(`${name} has no licence text. Add it as ${standard}.`);
    const holder = (typeof author === 'object' ? author.name : author) ?? `the authors of ${name}`;
    texts.push(`Copyright ${holder}`, readFileSync(standard, 'utf8').trim());
  }
  // The LGPL is a rider on the GPL, and asks for both to be passed on.
  if (license.startsWith('LGPL')) texts.push(readFileSync(standardLicence('GPL-3.0'), 'utf8').trim());
  return [`${name} ${version} (${license})`, REMARKS[name], ...texts].filter(Boolean).join('\n\n');
}

export function noticesFor(moduleIds: Iterable<string>): string {
  const folders = [...moduleIds].flatMap((id) => {
    const folder = /^[^\0].*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(id)?.[0];
    return folder ? [path.resolve(folder)] : [];
  });
  const notices = new Set([...withDependencies(folders), ...COPIED_PACKAGES].map(noticeOf));
  return `${['Gleaner includes the following software and data.', ...[...notices].sort()].join(RULE)}\n`;
}
