// Loaded into the main process ahead of the app. Once a frame shows the first plan, it prints the processor time so far.
const { app } = require('electron');

// The app reads its arguments, and must not take this file for a project.
process.argv.splice(process.argv.indexOf(__filename) - 1, 2);

/** In the page. A small plan's charts may take a second frame. */
const UNTIL_SHOWN = `new Promise(function check(resolve) {
  if (!document.querySelector('.header[data-status="done"]')) setTimeout(check, 10, resolve);
  else requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(resolve)));
})`;

app.once('web-contents-created', (_, contents) =>
  contents.once('dom-ready', async () => {
    await contents.mainFrame.executeJavaScript(UNTIL_SHOWN);
    const cpuS = app.getAppMetrics().reduce((sum, { cpu }) => sum + cpu.cumulativeCPUUsage, 0);
    process.stdout.write(`Shown after ${Math.round(1000 * cpuS)} ms of CPU\n`, () => app.exit());
  }),
);
