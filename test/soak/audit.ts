import { setTimeout as sleep } from "node:timers/promises";

const LABELLED = `select * from (
  select message as label, number::text as id from scenario_versions
  union all select body, id from comments
  union all select name, id from variants
  union all select name, id from scenarios
  union all select name, id from studies) as stored where label like 'Soak %'`;

const UNFINISHED = `select from runs where status in ('QUEUED', 'RUNNING')
  union all select from studies where status in ('QUEUED', 'RUNNING')`;

/** The gated model's uptake is its rebate over 1,000. */
const RUNS = `select runs.id, status, error, status = 'SUCCEEDED'
    and (select (metric ->> 'value')::float8 from json_array_elements(summary -> 'metrics') metric where metric ->> 'key' = 'uptake')
      = (parameters ->> 'rebate')::float8 / 1000
    and (select count(*) from results same where same.team_id = runs.team_id and same.input_hash = runs.input_hash) = 1 as right
  from runs left join results on results.id = result_id`;

const STUDIES = `select id, status, error, status = 'SUCCEEDED' and done_points = 2
    and (select count(*) from study_points where study_id = id and not failed) = 2 as right
  from studies`;

/** Waits for the queue to empty, and then holds the database against what the editors were told. */
export async function audit(query, { acknowledged, answersLost }) {
  while ((await query(UNFINISHED)).length > 0) await sleep(500);
  const [stored, runs, studies] = await Promise.all([LABELLED, RUNS, STUDIES].map((text) => query(text)));
  const isRun = ({ deed }) => deed === "run";
  const nameOf = (row) => (isRun(row) ? row.id : `${row.label} ${row.id}`);
  const told = new Set(acknowledged.map(nameOf));
  const rows = [...stored, ...runs.map(({ id }) => ({ deed: "run", id }))];
  const present = new Set(rows.map(nameOf));

  // A change whose answer was lost accounts for one row, whose id nobody was told.
  const spare = answersLost.map((lost) => (isRun(lost) ? undefined : lost.label));
  const isAccountedFor = ({ label }) => spare.includes(label) && spare.splice(spare.indexOf(label), 1);
  const untold = rows.filter((row) => !told.has(nameOf(row)) && !isAccountedFor(row));
  for (const work of [...runs, ...studies]) if (!work.right) console.error(work);
  return {
    lost: [...told].filter((name) => !present.has(name)).length,
    doubled: untold.length + rows.length - present.size,
    runs: runs.length,
    wrongRuns: runs.filter(({ right }) => !right).length,
    studies: studies.length,
    wrongStudies: studies.filter(({ right }) => !right).length,
  };
}
