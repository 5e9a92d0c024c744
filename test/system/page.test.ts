import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { twoSites, useBrowser } from './page-driver.js';

const LAND = [0xfb, 0xfb, 0xf8];
const FIRST_SITE = [0x2f, 0x6d, 0xb5];
const TROUBLE = [0xc6, 0x2f, 0x2f];
const SLOW = { timeout: 20_000 };

const open = useBrowser();

test('solves the Europe example in one click, and exports the plan on show', async () => {
  const { page, text, figure, solve, download, pixels } = await open();
  await solve();
  const plan = JSON.parse(await download('JSON'));
  expect(await text('#title')).toBe('Europe');
  expect(await figure('#objective')).toBe(Math.round(plan.objective));
  expect(await figure('#open')).toBe(plan.solution.facilities.length);
  expect(await text('#costs')).toContain(Math.round(plan.solution.cost.transport).toLocaleString('en'));
  expect(await page.locator('#sites .gauge').count()).toBe(plan.solution.facilities.length);
  expect(await page.locator('#chart path[d^="M"]').count()).toBe(2);
  await expect.poll(() => pixels(LAND), SLOW).toBeGreaterThan(50_000);
  await expect.poll(() => pixels(FIRST_SITE), SLOW).toBeGreaterThan(50);

  const { length } = plan.solution.assignments;
  expect((await download('CSV')).trim().split('\n')).toHaveLength(length + 1);
  const { features } = JSON.parse(await download('GeoJSON'));
  expect(features.filter(({ properties }) => properties.kind === 'flow')).toHaveLength(length);
});

test('shows plans while it solves; Stop keeps the best and frees the only worker', async () => {
  const { page, text, button, figure, until, load, solve, download, pixels } = await open();
  await button('Large').click();
  await until('#size', /10,000 customers/);
  await page.getByLabel('Algorithm').selectOption('blind');
  await page.getByLabel('Time limit').fill('600');
  await button('Solve').click();
  await until('#objective', /\d/);
  await expect.poll(() => pixels(FIRST_SITE), SLOW).toBeGreaterThan(50);
  expect(await text('#verdict')).toBe('Solving');
  const seen = await figure('#objective');
  await button('Stop').click();
  await until('#verdict', /Stopped/);
  expect(await figure('#objective')).toBeLessThanOrEqual(seen);
  expect(JSON.parse(await download('JSON')).solution.assignments).toHaveLength(10_000);

  await page.getByLabel('Algorithm').selectOption('auto');
  await load(twoSites());
  await solve();
});

test('a click on a site forces it closed, solves from the last plan and shows the change', async () => {
  const { page, text, until, load, solve } = await open();
  await load(twoSites());
  await solve();
  await page.locator('#map').hover();
  await until('#card', /middle.*Load\s+2 \(50\s%\)/s);
  await page.locator('#map').click();
  const sent = page.waitForRequest(/v1\/solve/);
  await page.locator('#card').getByText('Force closed').click();
  expect((await sent).postDataJSON().initialSolution.facilities).toMatchObject([{ id: 'middle' }]);
  await until('#changes', /\+10 \(\+33\.33\s%\).*Opens east\. Closes middle\./s);
  expect(await text('#objective')).toBe('40');
  await page.getByLabel('Undo what-if: middle').click();
  await until('#changes', /−10 \(−25\.00\s%\)/);
});

test('rows stay put under the pointer, and are sorted once it leaves', async () => {
  const { page, text, button, until, load, solve } = await open();
  await load(twoSites());
  await solve();
  await button('Force closed: middle').click();
  await until('#objective', /^40$/);
  expect(await text('#sites')).toMatch(/^middle/);
  await page.locator('#title').hover();
  await until('#sites', /^east/);
  expect(await text('#warnings')).toBe('');
});

test('solving, what-if and the map work by keyboard', async () => {
  const { page, button, until, load } = await open();
  await load(twoSites());
  await page.getByLabel('Time limit').press('Enter');
  await until('#verdict', /Optimal/);
  await page.getByLabel('Find a site').fill('east');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await until('#objective', /^40$/);
  expect(await page.locator(':focus').getAttribute('aria-label')).toBe('Force open: east');
  expect(await button('Force open: east').getAttribute('aria-pressed')).toBe('true');

  await page.locator('#map').press('ArrowLeft');
  const { width, height } = await page.locator('#map').boundingBox();
  await page.locator('#map').hover({ position: { x: width / 2 + 60, y: height / 2 } });
  await until('#card', /middle/);
});

test('an infeasible case is explained and marked; a penalty turns it into an unserved customer', async () => {
  const { page, text, button, load, solve, pixels } = await open();
  await load(twoSites());
  await solve();
  expect(await pixels(TROUBLE)).toBe(0);
  await page.getByLabel('Max distance').fill('5');
  await solve(/Infeasible/);
  expect(await text('#reasons')).toContain('left');
  expect(await button('CSV').isDisabled()).toBe(true);
  await expect.poll(() => pixels(TROUBLE), SLOW).toBeGreaterThan(10);

  await page.getByLabel('Unserved penalty').fill('100');
  await solve();
  expect(await text('#objective')).toBe('122');
  expect(await text('#unserved')).toBe('1 unit unserved at 1 customer: left.');
  expect(await text('#reasons')).toBe('');
});

test('the copied curl command gives the same answer', async () => {
  const { page, button, until, load } = await open();
  await load(twoSites("it's $HOME"));
  await page.getByLabel('Min open').fill('2');
  await button('Copy as curl').click();
  await until('#export-note', /Copied/);
  const command = await page.evaluate(() => navigator.clipboard.readText());
  const { stdout } = await promisify(execFile)('sh', ['-c', command]);
  expect(JSON.parse(stdout)).toMatchObject({ objective: 42, solution: { facilities: [{ id: "it's $HOME" }, {}] } });

  await page.evaluate(() => Object.defineProperty(navigator, 'clipboard', { value: undefined }));
  await button('Copy as curl').click();
  expect(await page.getByLabel('Copy this command').inputValue()).toBe(command);
});

test.each([320, 800])('fits a screen %i pixels wide, long ids included', async (width) => {
  const { page, load, solve } = await open('', { width, height: 700 });
  await load(twoSites('x'.repeat(300)));
  await solve();
  await page.locator('#sites').getByText('closed').first().click();
  await page.locator('#changes p').waitFor();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
  expect((await page.locator('#map').boundingBox()).height).toBeGreaterThan(300);
});
