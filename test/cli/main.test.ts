import { expect, it } from 'vitest';
import { launch } from './support.js';

it('says plainly that Node is too old', async () => {
  const asNode = (version) => {
    const pretend = `data:text/javascript,Object.defineProperty(process.versions,'node',{value:'${version}'})`;
    return launch(process.execPath, ['--import', pretend, 'dist/cli/main.js', '--version']).ended;
  };
  const [old, oldest] = await Promise.all([asNode('20.9.0'), asNode('20.19.0')]);
  expect(old).toMatchObject({ code: 1, stderr: 'error: cflp needs Node 20.19 or later, and this is Node 20.9.0.\n' });
  expect(oldest).toMatchObject({ code: 0, stderr: '' });
});
