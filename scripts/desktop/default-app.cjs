// Stands in for Electron's default app, which Cypress’s runtime lacks: electron [-r MODULE]... APP [ARGUMENT]...
const { app } = require('electron');
const { readFileSync } = require('node:fs');
const path = require('node:path');

const args = process.argv.slice(1);
const isModule = (index) => args[index - 1] === '-r';
const folder = path.resolve(args.find((arg, index) => !arg.startsWith('-') && !isModule(index)));
const manifest = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));

for (const module of args.filter((_, index) => isModule(index))) require(path.resolve(module));

Object.defineProperty(process, 'defaultApp', { value: true, enumerable: true });
app.name = manifest.productName;
app.setVersion(manifest.version);
app.setAppPath(folder);
require(folder);
