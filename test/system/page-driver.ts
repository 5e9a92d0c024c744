import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { read, utils } from '@e965/xlsx';
import express from 'express';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { createApp } from '../../src/http/app.js';

const FLAGS = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];

/** Opening `middle` costs 10 + 20 = 30, `east` 20 + 20 = 40, both 30 + 12 = 42. `middle` is at the map's centre. */
export function twoSites(middle = 'middle') {
  return {
    name: 'Two sites',
    facilities: [
      { id: middle, capacity: 4, fixedCost: 10, x: 0, y: 0 },
      { id: 'east', capacity: 8, fixedCost: 20, x: 8, y: 0 },
    ],
    customers: [
      { id: 'left', demand: 1, x: -10, y: 0 },
      { id: 'right', demand: 1, x: 10, y: 0 },
    ],
    costs: { type: 'distance', rate: 1 },
  };
}

/** The same as tables, which need a rate of 1. */
export const TABLES = {
  'shops.csv': 'id,demand,x,y\nleft,1,-10,0\nright,1,10,0\n',
  'sites.csv': 'id,capacity,fixedCost,x,y\nmiddle,4,10,0,0\neast,8,20,8,0\n',
};

/** The rows of each sheet of a workbook, by the sheet's name. */
export function sheetsOf(bytes) {
  const { Sheets } = read(bytes);
  return Object.fromEntries(Object.entries(Sheets).map(([name, sheet]) => [name, utils.sheet_to_json(sheet)]));
}

function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const paths = folders.flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => join(folder, name)));
  const found = paths.find((path) => existsSync(path));
  if (!found) throw new Error('These tests need chromium on PATH.');
  return found;
}

/** Runs a service and a browser for a test file. Returns a function that opens a tab for one test. */
export function useBrowser(config = {}, prefix = '/') {
  let browser: Awaited<ReturnType<typeof chromium.launch>>;
  let context: Awaited<ReturnType<typeof browser.newContext>>;
  let session: Awaited<ReturnType<typeof context.newCDPSession>>;
  let base = '';
  beforeAll(async () => {
    const app = createApp({ workers: 1, ...config });
    const server = express().use(prefix, app).listen(0, '127.0.0.1');
    await once(server, 'listening');
    base = `http://127.0.0.1:${server.address().port}${prefix}`;
    browser = await chromium.launch({ executablePath: findChromium(), args: FLAGS });
    // One window with a blank tab lasts through the tests, since opening one takes longer than most of them.
    context = await browser.newContext();
    session = await context.newCDPSession(await context.newPage());
    return async () => {
      await app.close();
      server.close().closeAllConnections();
    };
  });
  afterAll(() => browser?.close());

  return async ({ width = 1440, before = undefined } = {}) => {
    await session.send('Storage.clearDataForOrigin', { origin: new URL(base).origin, storageTypes: 'indexeddb' });
    const page = await context.newPage();
    await page.setViewportSize({ width, height: 900 });
    const faults = watchFaults(page, base);
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    page.setDefaultTimeout(60_000);
    page.on('dialog', (dialog) => dialog.accept());
    if (before) await page.addInitScript(before);
    await page.goto(base);
    return drive(page);
  };
}

/** Exceptions, breaches of the content security policy and requests outside the service fail any test. */
function watchFaults(page, base) {
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => /Content.Security.Policy/i.test(message.text()) && faults.push(message.text()));
  page.on('request', (request) => {
    if (request.url().startsWith('http') && !request.url().startsWith(base)) faults.push(request.url());
  });
  return faults;
}

function drive(page) {
  const text = (selector) => page.locator(selector).innerText();
  const button = (name) => page.getByRole('button', { name, exact: true });
  const until = (selector, pattern) =>
    expect.poll(() => text(selector), { timeout: 60_000, interval: 25 }).toMatch(pattern);
  const choose = (files, picker = '#files') =>
    page.setInputFiles(
      picker,
      Object.entries(files).map(([name, content]) => ({ name, mimeType: '', buffer: Buffer.from(content) })),
    );
  const driver = {
    page,
    text,
    button,
    until,
    choose,
    figure: async (selector) => Number((await text(selector)).replace(/[^\d.]/g, '')),
    /** A case in JSON, with the map on show. */
    async load(instance) {
      await choose({ 'case.json': JSON.stringify(instance) });
      await until('#data-state', /^Read:/);
      await button('Network').click();
    },
    /** Does something that starts a search, and waits for its end. */
    async searching(action) {
      const answer = page.waitForResponse(/v1\/(solve|compare)/);
      await action();
      await answer;
      await until('#solve', /^Find/);
    },
    async download(name) {
      const started = page.waitForEvent('download');
      if (name !== 'Save') await button('Download').click();
      await button(name).click();
      return readFileSync(await (await started).path());
    },
    /** How many of the map's pixels have exactly this colour. */
    pixels: (colour) =>
      page.locator('#map-picture').evaluate((canvas, [red, green, blue]) => {
        const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
        let found = 0;
        for (let at = 0; at < data.length; at += 4) {
          if (data[at] === red && data[at + 1] === green && data[at + 2] === blue) found++;
        }
        return found;
      }, colour),
  };
  return { ...driver, solve: () => driver.searching(() => page.locator('#solve').click()) };
}
