import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { generateInstance } from '../../src/input/generate.js';
import { cflp, folderWith, SMALL, SMALL_OPTIMUM, start } from './support.js';

const TABLES = {
  'sites.csv': 'Name;Capacity;Fixed Cost;lat;lon\n007;10;5;50;4\n=far;10;5;10;4\n',
  'shops.csv': 'id,demand,lat,lon\nnear,6,50,4\n',
};
const TABLE_FLAGS = ['--facilities', 'sites.csv', '--customers', 'shops.csv', '--rate', '1'];

describe('cflp solve', () => {
  it('sums up the sites, loads and costs', async () => {
    const { code, stdout, stderr } = await cflp(['solve', SMALL]);
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    expect(stdout).toMatch(/^small: optimal/);
    expect(stdout).toMatch(/Objective +885\.00\n/);
    expect(stdout).toMatch(/Fixed cost +650\.00\n/);
    expect(stdout).toMatch(/bristol +65 +92\.9 % +2\n/);
  });

  it('reads gzipped benchmark text from standard input, and writes only the response', async () => {
    const flags = '--format orlib --capacity 50 --sourcing multi --gap-tolerance 0 --json'.split(' ');
    const input = gzipSync('2 1\ncapacity 10\ncapacity 20\n80 80 160\n');
    const { code, stdout } = await cflp(['solve', ...flags], { input });
    expect(code).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({ objective: 30 + 50 + 2 * 30, settings: { gapTolerance: 0 } });
  });

  it('reads tables, and writes CSV or GeoJSON', async () => {
    const cwd = folderWith(TABLES);
    const [csv, geojson] = await Promise.all(
      ['--csv', '--geojson'].map((form) => cflp(['solve', ...TABLE_FLAGS, form], { cwd })),
    );
    expect(csv.stdout).toMatch(/\nnear,007,6,/);
    expect(csv.stderr).toMatch(/^optimal/);
    expect(JSON.parse(geojson.stdout).features.filter(({ properties }) => properties.kind === 'flow')).toHaveLength(1);
  });

  it('shows sizes and service, from tables of distances and groups', async () => {
    const cwd = folderWith({
      'sites.csv': 'id,size,capacity,fixedCost,group\np,small,5,10,n\np,large,9,30,n\nq,,9,5,n\n',
      'shops.csv': 'id,demand\na,6\nb,2\n',
      'roads.csv': 'from,to,km\np,a,10\np,b,50\n',
      'groups.csv': 'id,maxOpen\nn,1\n',
      'plan.csv': 'customer,facility\na,p\nb,p\n',
    });
    const flags =
      '--distances roads.csv --groups groups.csv --solution plan.csv --budget 20 --service-levels 10:75% --distance-bands 60';
    const { code, stdout } = await cflp(['evaluate', ...TABLE_FLAGS, ...flags.split(' ')], { cwd });
    expect(code).toBe(3);
    expect(stdout).toContain('- The fixed costs add up to 30, more than the budget of 20.\n\n');
    expect(stdout).toMatch(
      /Mean distance +20\nLongest distance +50\nDemand within 10 +75.0 %\nDemand within 60 +100.0 %/,
    );
    expect(stdout).toMatch(/\np +large +8 +88.9 %/);
  });

  it('starts from customers alone, and names the flag that settles a column', async () => {
    const cwd = folderWith({ 'towns.csv': 'town,homes,people,x,y\na,9,1,0,0\nb,1,3,5,0\n' });
    const solve = (...flags) =>
      cflp(['solve', '--customers', 'towns.csv', '--greenfield', '--max-open', '1', '--rate', '1', ...flags], { cwd });
    const [asked, told] = await Promise.all([solve(), solve('--column', 'customers.demand=people')]);
    expect([asked.code, asked.stderr]).toEqual([2, expect.stringContaining('--column customers.demand=people')]);
    expect(told.stdout).toMatch(/Customers +x +y\nat:b +4 +- +2 +5 +0/);
  });

  it('takes its own response as a plan, to start from or to evaluate', async () => {
    const { stdout: input } = await cflp(['solve', SMALL, '--json']);
    const [again, evaluated] = await Promise.all([
      cflp(['solve', SMALL, '--initial-solution', '-', '--algorithm', 'blind', '--max-iterations', '0', '--json'], {
        input,
      }),
      cflp(['evaluate', SMALL, '--solution', '-', '--json'], { input }),
    ]);
    expect(JSON.parse(again.stdout).objective).toBe(SMALL_OPTIMUM);
    expect(JSON.parse(evaluated.stdout)).toMatchObject({ feasible: true, objective: SMALL_OPTIMUM });
  });

  it('exits with 3 and gives the reason where there is no plan', async () => {
    const { code, stdout } = await cflp(['solve', SMALL, '--max-open', '0']);
    expect(code).toBe(3);
    expect(stdout).toMatch(/infeasible.*\n\n- .*maxOpen/);
  });

  it('exits with 4 where time runs out first', async () => {
    const input = JSON.stringify(generateInstance({ facilities: 200, customers: 200 }));
    const flags = ['--algorithm', 'mip', '--time-limit-seconds', '0.0001', '--json'];
    const { code, stdout } = await cflp(['solve', ...flags], { input });
    expect([code, JSON.parse(stdout).status]).toEqual([4, 'unknown']);
  });

  it.each([
    [['solve', 'absent.json'], 'Cannot read absent.json: no such file'],
    [['solve'], 'standard input: it is empty'],
    [['solve', SMALL, '--alpha', '1'], 'error: --alpha: '],
    [['solve', SMALL, '--rate', '0,05'], 'It must be a number'],
    [['solve', SMALL, '--time-limit-second', '1'], 'Did you mean --time-limit-seconds'],
    [['generate', '--facilities', '0', '--customers', '3'], 'error: --facilities: '],
    [['solve', 'examples/europe/customers.csv'], 'with --format orlib, holmberg or avella; or tables as --facilities'],
    [['serve', '--port', 'eighty'], 'PORT'],
  ])('exits with 2 and names the fault: %j', async (args, message) => {
    const { code, stdout, stderr } = await cflp(args);
    expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
    expect(stderr).toContain(message);
  });

  it('shows progress on a terminal, and gives the best plan so far at Ctrl-C', async () => {
    const { stdout: input } = await cflp(['generate', '--facilities', '60', '--customers', '200']);
    const flags = '--algorithm blind --alpha 0.7 --gap-tolerance 0 --time-limit-seconds 600 --json'.split(' ');
    const { child, until, ended } = start(['solve', ...flags], { input, terminal: true });
    const [, shown] = await until(/ s {2}objective ([\d,.]+) {2}bound /);
    child.kill('SIGINT');
    const { code, stdout } = await ended;
    const response = JSON.parse(stdout);
    expect([code, response.stopReason, response.solution.assignments.length]).toEqual([0, 'shutdown', 200]);
    expect(response.objective).toBeLessThan(Number(shown.replaceAll(',', '')) + 0.01);
  });

  it('keeps control characters away from the terminal, and in the value of JSON', async () => {
    const id = '\x1b[2J\x9b\n\u202eend';
    const input = readFileSync(SMALL, 'utf8').replace('"leeds"', JSON.stringify(id));
    const [text, json] = await Promise.all([cflp(['solve'], { input }), cflp(['solve', '--json'], { input })]);
    expect(text.stdout).toContain('\\u001b[2J\\u009b\\u000a\\u202eend');
    expect(text.stdout + json.stdout).toMatch(/^[ -~\n]+$/);
    expect(JSON.parse(json.stdout).solution.facilities[0].id).toBe(id);
  });

  it('ends quietly when its reader has gone', async () => {
    const { child, ended } = start(['generate', '--facilities', '10', '--customers', '5000']);
    child.stdout.destroy();
    expect(await ended).toMatchObject({ code: 0, stderr: '' });
  });
});

describe('cflp evaluate', () => {
  it('costs a table of facilities, and exits with 3 for a plan that breaks a rule', async () => {
    const cwd = folderWith({ 'today.csv': 'facility\nluton\n', 'tight.json': '{"facilities": ["bristol"]}' });
    const [today, tight] = await Promise.all(
      ['today.csv', 'tight.json'].map((plan) => cflp(['evaluate', SMALL, '--solution', plan], { cwd })),
    );
    // 700 + 40 × 7 + 45 × 5 + 30 × 4 + 20 × 2
    expect(today).toMatchObject({ code: 0, stdout: expect.stringMatching(/^feasible\n\nObjective +1,365\.00/) });
    expect(tight).toMatchObject({ code: 3, stdout: expect.stringMatching(/^not feasible\n\n- .*135/) });
  });
});
