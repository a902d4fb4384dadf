import { fork } from 'node:child_process';
import { once } from 'node:events';
import { InvalidArgumentError, Option } from 'commander';
import { npmScript } from '../../bin/commands/exit-codes.ts';
import { Tally } from './calls.ts';
import { printReport, reportOf } from './report.ts';
import { SABOTAGES } from './sabotages.ts';
import { HALVES, STAGES } from './stages.ts';

/** From this many payments on, a run has time to wait for timeouts. */
const LONG_RUN = 2000;
/** The rarer stories add a tenth, which makes over 10,000 payments and 1,000 disbursements. */
const DEFAULT_PAYMENTS = 9200;

function wholeNumber(written) {
  if (/^\d+$/.test(written)) return Number(written);
  throw new InvalidArgumentError('Give a whole number.');
}

const flags = npmScript('faults')
  .option('--seed <n>', 'decides the stories and the dice, though not how requests interleave', wholeNumber, 1)
  .option('--payments <n>', 'at least this many, and a tenth as many disbursements', wholeNumber, DEFAULT_PAYMENTS)
  .addOption(new Option('--stage <name>', 'run only this one of the four').choices(Object.keys(STAGES)))
  .addOption(
    new Option('--without <safeguard>', 'run a build that lacks it, which must fail').choices(Object.keys(SABOTAGES)),
  )
  .option('--json', 'print only JSON')
  .parse()
  .opts();

const { seed, payments, stage, without, json } = flags;
const halves = stage ? [[stage]] : HALVES;
const perStage = Math.ceil(payments / halves.flat().length);

async function runApart(stages, place) {
  const hasSilences = payments >= LONG_RUN && place === 0;
  const orders = { seed, stages, payments: perStage, without, hasSilences, isQuiet: json };
  const child = fork(new URL('./run-stages.ts', import.meta.url), [JSON.stringify(orders)]);
  const [result] = await Promise.race([once(child, 'message'), once(child, 'close')]);
  if (!result?.summaries) throw new Error(`The run of ${stages.join(' and ')} stopped early.`);
  child.disconnect();
  return result;
}

const results = await Promise.all(halves.map(runApart));
const summaries = results.flatMap((result) => result.summaries);
const report = reportOf(seed, summaries, Tally.sum(results.map(({ tally }) => tally)));
if (json) console.log(JSON.stringify(report, undefined, 2));
else printReport(report);
process.exitCode = report.findings.length === 0 ? 0 : 1;
