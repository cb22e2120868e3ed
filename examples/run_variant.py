"""Adds a grant to a farm scenario, runs it beside the baseline, and loads both into a data frame.

    HEDGEROW_URL=http://127.0.0.1:4000 HEDGEROW_TOKEN=... python3 run_variant.py

Needs pandas, and a token that may write.
"""

import json
import os
import time
import urllib.error
import urllib.request

import pandas

URL = os.environ.get("HEDGEROW_URL", "http://127.0.0.1:4000")
TOKEN = os.environ["HEDGEROW_TOKEN"]


def graphql(query, **variables):
    """Gives the value of the query's one root field."""
    request = urllib.request.Request(
        f"{URL}/graphql",
        json.dumps({"query": query, "variables": variables}).encode(),
        {"Content-Type": "application/json", "Authorization": f"Bearer {TOKEN}"},
    )
    try:
        answer = json.load(urllib.request.urlopen(request))
    except urllib.error.HTTPError as refusal:
        answer = json.load(refusal)
    if "errors" in answer:
        raise SystemExit(answer["errors"][0]["message"])
    return next(iter(answer["data"].values()))


def wait_for(run):
    while run["status"] in ("QUEUED", "RUNNING"):
        time.sleep(0.3)
        run = graphql("query($id: ID!) { run(id: $id) { id status error } }", id=run["id"])
    if run["status"] != "SUCCEEDED":
        raise SystemExit(f"The run ended as {run['status']}: {run['error']}")


team = next(team for team in graphql("{ viewer { teams { id canEdit } } }")["teams"] if team["canEdit"])

scenario = graphql(
    "mutation($input: CreateScenarioInput!) { createScenario(input: $input) { id } }",
    input={
        "teamId": team["id"],
        "name": "Weak market, from Python",
        "model": "coppice-farm",
        "parameters": {"price": {"multiplier": 0.75}, "uncertainty": {"kind": "grid", "points": 61}},
    },
)

variant = graphql(
    "mutation($input: CreateVariantInput!) { createVariant(input: $input) { id } }",
    input={
        "scenarioId": scenario["id"],
        "name": "Grant",
        "changes": [{"path": "policy.plantingGrant", "value": 500}],
    },
)

start = "mutation($input: StartRunInput!) { startRun(input: $input) { id status error } }"
for run in [graphql(start, input={"scenarioId": scenario["id"], "variantId": id}) for id in (None, variant["id"])]:
    wait_for(run)

frame = pandas.DataFrame(
    graphql("query($id: ID!) { metricRows(scenarioId: $id) { design metric value unit } }", id=scenario["id"])
)
print(frame[frame.metric.isin(["uptake", "privateValue", "publicCost"])].to_csv(index=False), end="")
