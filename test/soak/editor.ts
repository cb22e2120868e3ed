import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { changes } from "../../apps/api/test/client";

const LONGEST_THOUGHT_MS = 12_000;

const mutation = (name, input, fields = "id") => ({
  query: `mutation($input: ${name[0].toUpperCase()}${name.slice(1)}Input!) { made: ${name}(input: $input) { ${fields} } }`,
  variables: { input },
});

/** Each but a run carries a label of its own, by which it is counted in the database afterwards. */
const DEEDS = {
  save: ({ scenarioId, label, rebate, baseVersion }) =>
    mutation(
      "saveScenario",
      { scenarioId, baseVersion, message: label, changes: changes({ rebate }) },
      "... on ScenarioVersion { id: number } ... on EditConflict { latestVersion }",
    ),
  comment: ({ scenarioId, label }) => mutation("addComment", { scenarioId, body: label }),
  variant: ({ scenarioId, label, rebate }) =>
    mutation("createVariant", { scenarioId, name: label, changes: changes({ rebate }) }),
  scenario: ({ teamId, label }) => mutation("createScenario", { teamId, name: label, model: "gated" }),
  study: ({ scenarioId, label, rebate }) =>
    mutation("startSweep", {
      scenarioId,
      name: label,
      axes: [{ path: "rebate", values: [rebate, rebate + 1] }],
    }),
  run: ({ scenarioId }) => mutation("startRun", { scenarioId }),
};
const MIX = Object.entries({ save: 7, comment: 5, run: 4, variant: 2, scenario: 1, study: 1 }).flatMap(
  ([deed, share]) => Array(share).fill(deed),
);

/** Undefined for no answer, or for one that says to try again. */
async function post(url, token, request, key, patienceMs = 60_000) {
  try {
    const response = await fetch(`${url}/graphql`, {
      method: "POST",
      headers: {
        authorization: `Bearer ${token}`,
        "content-type": "application/json",
        "idempotency-key": key,
      },
      body: JSON.stringify(request),
      signal: AbortSignal.timeout(patienceMs),
    });
    const body = await response.json();
    return response.status === 503
      ? undefined
      : { body, replayed: response.headers.has("idempotent-replayed") };
  } catch {
    return undefined;
  }
}

/** Works until `finishing` aborts. Its name on `bell` ends its thinking, so that a kill meets requests in flight. */
export async function edit({ name, token, teamId, scenarioIds }, { urls, random, bell, finishing, record }) {
  async function untilAnswered(request, key, first) {
    for (let tries = 0; ; tries++) {
      const answer = await post(urls[(first + tries) % urls.length], token, request, key);
      if (answer) return answer;
      record.retries++;
      await sleep(Math.min(1000, 100 * 2 ** tries));
    }
  }

  for (let count = 1; ; count++) {
    const thought = setTimeout(() => bell.emit(name), random.below(LONGEST_THOUGHT_MS));
    if (!finishing.aborted) await once(bell, name);
    clearTimeout(thought);
    if (finishing.aborted) return;
    const [deed, scenarioId, rebate] = [random.pick(MIX), random.pick(scenarioIds), random.below(1000)];
    const [first, mishap, patienceMs] = [random.below(urls.length), random.uniform(), 1 + random.below(40)];
    const [label, key] = [`Soak ${name} ${count}`, randomUUID()];
    const baseVersion = record.latest.get(scenarioId) ?? 1;
    const request = DEEDS[deed]({ teamId, scenarioId, label, rebate, baseVersion });

    // One in ten hangs up early, one in ten is sent to both servers at once, and one in ten again afterwards.
    const others = [];
    if (mishap < 0.1) others.push(await post(urls[first], token, request, key, patienceMs));
    else if (mishap < 0.2) others.push(untilAnswered(request, key, first + 1));
    const answer = await untilAnswered(request, key, first);
    if (mishap > 0.9) others.push(untilAnswered(request, key, first + 1));
    const answers = [answer, ...(await Promise.all(others))].filter(Boolean);
    record.replays += answers.filter(({ replayed }) => replayed).length;
    if (!answers.every(({ body }) => isDeepStrictEqual(body, answer.body))) record.unequal++;

    const { data, errors } = answer.body;
    if (errors?.[0].extensions.code === "ANSWER_LOST") record.answersLost.push({ deed, label });
    else if (errors) record.faults.push(`${label} was refused: ${JSON.stringify(errors[0])}`);
    else if (data.made.id === undefined) record.clashes++;
    else record.acknowledged.push({ deed, label, id: String(data.made.id) });
    if (deed === "save" && data) {
      const number = data.made.id ?? data.made.latestVersion;
      record.latest.set(scenarioId, Math.max(number, record.latest.get(scenarioId) ?? 1));
    }
  }
}
