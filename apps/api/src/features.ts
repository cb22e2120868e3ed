/// <reference path="./nexus.generated.ts" />
import { mutationType, objectType, queryType } from "nexus";
import * as accounts from "./accounts";
import * as briefs from "./briefs";
import * as comments from "./comments";
import * as common from "./common";
import * as comparisons from "./comparisons";
import * as deletion from "./deletion";
import * as files from "./files";
import * as live from "./live";
import * as models from "./models";
import * as populations from "./populations";
import * as results from "./results";
import * as runs from "./runs";
import * as scenarios from "./scenarios";
import * as status from "./status";
import * as studies from "./studies";
import * as teams from "./teams";
import * as variants from "./variants";

const roots = [
  queryType({ description: "What can be read.", definition() {} }),
  mutationType({ description: "What can be changed.", definition() {} }),
  objectType({
    name: "Subscription",
    description: "What can be watched, over server-sent events or a WebSocket.",
    definition() {},
  }),
];

/** What Nexus makes the schema from. */
export const schemaConfig = {
  types: [
    roots,
    common,
    models,
    status,
    accounts,
    teams,
    scenarios,
    variants,
    runs,
    results,
    comments,
    live,
    comparisons,
    studies,
    briefs,
    files,
    deletion,
    populations,
  ],
  nonNullDefaults: { output: true, input: false },
};
