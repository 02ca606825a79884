import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { FIGURE_NAMES } from './figures/figure.ts';
import { renderReport } from './report.ts';
import { contentsOf, scratch } from './testing/folders.ts';
import { AWKWARD_NAME, awkwardRun, fullRun, runOf } from './testing/synthetic.ts';
import { printable } from './text.ts';

const executablePath = ['chromium', 'chromium-browser', 'google-chrome']
  .flatMap((name) =>
    (process.env.PATH ?? '').split(path.delimiter).map((folder) => path.join(folder, name)),
  )
  .find((file) => fs.existsSync(file));
if (!executablePath) console.warn('No Chromium on PATH: the tests of the report page are skipped.');

describe.skipIf(!executablePath)('the page in Chromium', () => {
  let browser;
  beforeAll(async () => {
    const off = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'];
    const args = ['--no-first-run', ...off.map((feature) => `--disable-${feature}`)];
    browser = await chromium.launch({ executablePath, args });
  });
  afterAll(() => browser?.close());

  /** Opens index.html with nothing beside it, and records requests, errors and dialogs. */
  async function open(run) {
    const [report, alone] = [scratch(), path.join(scratch(), 'index.html')];
    await renderReport(run, report);
    fs.copyFileSync(path.join(report, 'index.html'), alone);
    const url = pathToFileURL(alone).href;
    const page = await browser.newPage({ offline: true });
    const events = [];
    page.on('request', (request) => request.url() !== url && events.push(request.url()));
    for (const name of ['pageerror', 'console', 'dialog']) page.on(name, () => events.push(name));
    await page.goto(url);
    return { page, events, files: contentsOf(report) };
  }

  test('works offline, with the claims first and then every figure', async () => {
    const { page, events } = await open(runOf(fullRun(8, 0.1).tables, { finished: null }));
    expect(await page.locator('section').first().innerText()).toMatch(
      /claims[^]*951×[^]*reproduced/,
    );
    expect(await page.locator('.warning').innerText()).toContain('partial');
    const drawn = await page
      .locator('section:has(svg use)')
      .evaluateAll((all) => all.map(({ id }) => id));
    expect(drawn).toEqual(FIGURE_NAMES);

    const ids = await page.locator('[id]').evaluateAll((all) => all.map(({ id }) => `#${id}`));
    const links = await page.locator('a').evaluateAll((all) => all.map(({ hash }) => hash));
    expect(new Set(ids).size).toBe(ids.length);
    expect(links.filter((link) => !ids.includes(link))).toEqual([]);

    await page.locator('#figure-7 use').last().hover();
    expect(await page.locator('use:hover > title').textContent()).toBe('package/module_7.py');

    await page.setViewportSize({ width: 400, height: 800 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(400);
    expect(events).toEqual([]);
  });

  test('names stay text, on the page and in SVG files', async () => {
    const { page, events, files } = await open(awkwardRun());
    const name = printable(AWKWARD_NAME);
    expect(await page.locator('h1').textContent()).toBe(`pwd-bench: ${name}`);
    expect(await page.locator('#excluded td').allTextContents()).toEqual([name, '3', name]);
    expect(await page.locator('#figure-6 title').first().textContent()).toBe(`${name}/10`);
    expect(await page.locator('#grammars use').count()).toBe(6);
    expect(await page.locator('img, script').count()).toBe(0);
    const faults = await page.evaluate(
      (svgs) =>
        svgs.map(
          (svg) =>
            new DOMParser().parseFromString(svg, 'image/svg+xml').querySelector('parsererror, img')
              ?.textContent ?? null,
        ),
      [files['figure-6.svg'], files['grammars.svg']],
    );
    expect(faults).toEqual([null, null]);
    expect(events).toEqual([]);
  });
});
