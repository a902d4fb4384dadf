import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

const { scripts } = JSON.parse(readFileSync('package.json', 'utf8'));

test.concurrent.each([
  ['demo', 'refund'],
  ['wallet', '--port=many'],
  ['bench', '--jsno'],
  ['faults', '--seed=many'],
])('npm run %s -- %s is wrong usage', async (name, argument) => {
  const ended = promisify(execFile)(process.execPath, [...scripts[name].split(' ').slice(1), argument]);
  await expect(ended).rejects.toMatchObject({ code: 2, stdout: '', stderr: expect.stringMatching(/^error: /) });
});

test('each npm script is one plain command, which gets its flags in any shell', () => {
  const plain = /^(node|vitest|biome|tsc)( [\w./=-]+)*$/;
  expect(Object.values(scripts).filter((script) => !plain.test(script))).toEqual([]);
  // cmd.exe knows `&&` too, and the CDK passes its app no arguments.
  const { app } = JSON.parse(readFileSync('cdk.json', 'utf8'));
  for (const part of app.split(' && ')) expect(part.replace('npm exec --no -- ', '')).toMatch(plain);
});
