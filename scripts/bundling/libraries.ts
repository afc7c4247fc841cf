// The two libraries that cannot lie within a bundle. Their files are copied to libraries/, beside it.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { Plugin, Rolldown } from 'vite';

const MAVLINK = 'mavlink-mappings';
const MAVLINK_MODULES = ['ardupilotmega', 'common', 'magic-numbers', 'mavlink', 'minimal', 'standard'];
const SERIAL = '@serialport/bindings-cpp';

/** Those that are shipped although no module of theirs is in a bundle. */
export const COPIED_PACKAGES = [path.resolve('node_modules', MAVLINK)];

function copy(context: Rolldown.PluginContext, name: string, files: readonly string[]): void {
  for (const file of files) {
    const source = readFileSync(path.join('node_modules', name, file));
    context.emitFile({ type: 'asset', fileName: `libraries/${name}/${file}`, source });
  }
}

/** The LGPL asks that a user can put another version of the library in its place. */
export const replaceableMavlink: Plugin = {
  name: 'replaceable-mavlink',
  resolveId: {
    order: 'pre',
    filter: { id: /^mavlink-mappings\// },
    handler: (id) => ({ id: `./libraries/${id}`, external: true }),
  },
  generateBundle(_, bundle) {
    const imports = Object.values(bundle).flatMap((file) => (file.type === 'chunk' ? file.imports : []));
    if (!imports.some((id) => id.includes(`libraries/${MAVLINK}/`))) return;
    copy(this, MAVLINK, ['LICENSE', 'package.json', ...MAVLINK_MODULES.map((name) => `dist/lib/${name}.js`)]);
  },
};

/** The add-on's loader chooses among its makers' builds, which are all shipped, so that one package fits every system. */
export const serialAddOn: Plugin = {
  name: 'serial-add-on',
  transform: {
    filter: { id: /bindings-cpp\/dist\/serialport-bindings\.js$/ },
    handler(code) {
      const moved = code.replace("__dirname, '../'", `__dirname, 'libraries/${SERIAL}'`);
      if (moved === code) this.error(`${SERIAL} has changed how it finds its add-on.`);
      return moved;
    },
  },
  generateBundle() {
    if (![...this.getModuleIds()].some((id) => id.includes(SERIAL))) return;
    const builds = readdirSync(path.join('node_modules', SERIAL, 'prebuilds'), {
      recursive: true,
      encoding: 'utf8',
    })
      .filter((file) => file.endsWith('.node') && !file.startsWith('android'))
      .map((file) => `prebuilds/${file.replaceAll(path.sep, '/')}`);
    copy(this, SERIAL, builds);
  },
};
