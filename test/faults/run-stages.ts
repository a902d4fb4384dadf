// One process of a campaign, as `main.ts` starts it: runs some stages in turn, and sends back what they came to.
import { Tally } from './calls.ts';
import { runStage } from './campaign.ts';
import { planFor } from './plan.ts';
import { printFindings, reportOf, summaryOf } from './report.ts';
import { STAGES } from './stages.ts';
import { SILENCES } from './upheavals.ts';

process.on('disconnect', () => process.exit());

const { seed, stages, payments, without, hasSilences, isQuiet } = JSON.parse(process.argv[2]);
const tally = new Tally();
const summaries = [];
for (const stage of stages) {
  const plan = planFor(payments, STAGES[stage].risk !== undefined);
  const aimed = hasSilences && stage === stages[0] ? SILENCES : [];
  const onRound = (round) => {
    const place = round > plan.rounds ? 'finishing what is under way' : `round ${round} of ${plan.rounds}`;
    if (!isQuiet && round % 5 === 0) console.log(`${Math.round(process.uptime())} s, ${stage}: ${place}`);
  };
  summaries.push(summaryOf(stage, await runStage({ seed, stage, without, plan, tally, eagerness: 1, aimed, onRound })));
  if (!isQuiet) printFindings(reportOf(seed, summaries.slice(-1), tally));
}
process.send({ summaries, tally });
