// Drags a sensor in the real app, and times each move to the screen.
import type { Page } from '@playwright/test';
import { locator } from '../../e2e/site-map';
import type { Project } from '../../shared/project/schema';

/** In the page: tells `window.onCleared` of each canvas that is cleared to be drawn again, and whether within a frame. */
const WATCH_CANVASES = `{
  let isInFrame = false;
  const request = requestAnimationFrame;
  window.requestAnimationFrame = (work) => request((timeMs) => {
    isInFrame = true;
    work(timeMs);
    isInFrame = false;
  });
  for (const name of ['reset', 'clearRect']) {
    const clear = CanvasRenderingContext2D.prototype[name];
    CanvasRenderingContext2D.prototype[name] = function (...box) {
      window.onCleared?.(this.canvas, isInFrame);
      clear.apply(this, box);
    };
  }
}`;

/**
 * In the page: two times from the next pointer move. A plan is shown once a frame has been painted in which the route
 * and every chart are new. It has settled once planning is done, and whatever that changed has been painted too.
 */
const TIME_NEXT_MOVE = `void (window.moveTimes = new Promise((resolve) =>
  addEventListener('pointermove', async ({ timeStamp }) => {
    const header = document.querySelector('.header');
    const views = document.querySelectorAll('.strip canvas, .leaflet-site-route-pane canvas:not([hidden])');
    const afterFrame = (isInFrame) => new Promise((painted) => {
      const end = () => setTimeout(() => painted(performance.now() - timeStamp));
      if (isInFrame) end();
      else requestAnimationFrame(end);
    });
    const listeners = [];
    window.onCleared = (...told) => listeners.forEach((listener) => listener(...told));
    const repainted = (due) => new Promise((painted) => listeners.push((canvas, isInFrame) => {
      if (due.delete(canvas) && due.size === 0) painted(afterFrame(isInFrame));
    }));

    const shown = repainted(new Set(views));
    await new Promise((done) => new MutationObserver((_, observer) => {
      if (header.dataset.status === 'done') done(observer.disconnect());
    }).observe(header, { attributeFilter: ['data-status'] }));
    const due = new Set(views);
    const changed = repainted(due);
    const doneMs = await afterFrame(false);
    const [shownMs, lastMs] = await Promise.all([shown, due.size < views.length ? changed : doneMs]);
    resolve({ shownMs, settledMs: Math.max(shownMs, lastMs) });
  }, { once: true, capture: true })))`;

export interface MoveTimes {
  shownMs: number;
  settledMs: number;
}

export async function timeMoves(page: Page, project: Project, moves: number): Promise<MoveTimes[]> {
  const { x, y } = (await locator(page))(project.stops[Math.floor(project.stops.length * 0.53)]);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.evaluate(WATCH_CANVASES);
  const session = await page.context().newCDPSession(page);
  const times: MoveTimes[] = [];
  for (let move = 0; move < moves; move++) {
    await page.evaluate(TIME_NEXT_MOVE);
    // Playwright's own mouse would run scripts in the page meanwhile, to look for a drag and drop.
    const [timed] = await Promise.all([
      page.evaluate<MoveTimes>('window.moveTimes'),
      session.send('Input.dispatchMouseEvent', {
        type: 'mouseMoved',
        x: x + 5 + (move % 7),
        y: y + (move % 3),
        button: 'left',
        buttons: 1,
      }),
    ]);
    times.push(timed);
  }
  await page.mouse.up();
  return times;
}
