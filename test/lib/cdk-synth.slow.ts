import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { useFolder } from '../support/command.ts';

const { path: folder, write } = useFolder();

describe('cdk synth, with no credentials', () => {
  function synth(cwd, path, ...more) {
    const env = {
      PATH: path,
      HOME: folder,
      AWS_EC2_METADATA_DISABLED: 'true',
      CDK_DISABLE_CLI_TELEMETRY: 'true',
      CDK_DISABLE_VERSION_CHECK: 'true',
      npm_config_update_notifier: 'false',
      // Starting the validator is half of a synthesis, and templates.test.ts runs it.
      CDK_VALIDATION: 'false',
    };
    const command = [resolve('node_modules/aws-cdk/bin/cdk'), 'synth', '--output', join(folder, 'cdk.out'), ...more];
    const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd, env, encoding: 'utf8' });
    return { status, said: stdout + stderr };
  }

  test('synthesizes the stage of a fresh checkout, selected as the manual does', () => {
    // With the machine's own Node, as a `cdk` that is installed elsewhere has it.
    const hostPath = process.env.PATH.split(':').filter((entry) => !entry.includes('node_modules'));
    const { status, said } = synth('.', hostPath.join(':'), 'sandbox/*');
    expect(said).not.toMatch(/warning|error/i);
    expect(status).toBe(0);
    const templates = readdirSync(join(folder, 'cdk.out')).filter((name) => name.endsWith('.template.json'));
    expect(templates.length).toBeGreaterThan(15);
  });

  test('stops at a wrong setting, with a message and no stack trace', () => {
    const sandbox = { region: 'us-west-2', sila: { environment: 'sandbox', appHandle: 'acme' }, tracign: true };
    write('sila-gateway.json', JSON.stringify({ stages: { sandbox } }));
    const cdkJson = { ...JSON.parse(readFileSync('cdk.json', 'utf8')), app: `node "${resolve('bin/app.ts')}"` };
    write('cdk.json', JSON.stringify(cdkJson));
    const { status, said } = synth(folder, dirname(process.execPath));
    expect(status).toBe(1);
    expect(said).toContain('stages.sandbox.tracign: No such setting. Did you mean "tracing"?');
    expect(said).not.toMatch(/^\s+at /m);
  });
});
