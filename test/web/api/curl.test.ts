import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { toCurl } from '../../../src/web/api/curl.js';

const url = 'http://localhost/v1/solve';

test('a shell passes every id to curl as it is', () => {
  const ids = ["it's", '$(echo run) `echo run` $HOME', 'a\nREQUEST\nb', 'back\\slash', '\u007f\u009b', 'Łódź'];
  const request = { instance: { customers: ids.map((id) => ({ id })) } };
  const { command } = toCurl(url, request, false);
  const sent = execFileSync('sh', ['-c', `curl() { cat; }\n${command}`], { encoding: 'utf8' });
  expect(JSON.parse(sent)).toEqual(request);
  expect(command).not.toMatch(/[\u007f-\u009f]/);
});

test('a request too long to paste goes in a file, and the key in a variable', () => {
  const request = { instance: { name: 'x'.repeat(300_000) } };
  const { command, file } = toCurl(url, request, true);
  expect(command).toMatch(/Bearer \$CFLP_API_KEY" --data-binary @request\.json\n$/);
  expect(JSON.parse(file)).toEqual(request);
});
