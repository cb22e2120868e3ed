import { variants, variantVersions } from "@hedgerow/db/schema";
import { upgradeChanges } from "@hedgerow/parameters";
import { schemaOf } from "@hedgerow/solver";
import { record } from "../activity";
import { modelsOf } from "../models/stored";
import { type Batch, byId, certain, one, within } from "../rows";
import { scenariosById } from "../scenarios/line";
import { Line } from "../versions/line";

export type Variant = typeof variants.$inferSelect;
export type VariantVersion = typeof variantVersions.$inferSelect;
/** Changes, with the version of the scenario that they were written for. */
export type Written = Pick<VariantVersion, "changes" | "scenarioVersion">;

export const variantsById: Batch<string, Variant> = byId(variants);

export const variantLine: Line<Variant, Written, VariantVersion> = new Line({
  noun: "variant",
  heads: variants,
  versions: variantVersions,
  owner: "variantId",
  async open(reader, rows: VariantVersion[]) {
    // Single values cannot be out of date, and most variants set nothing else.
    if (rows.every(({ changes }) => changes.every(({ value }) => typeof value !== "object"))) return rows;
    const ids = rows.map(({ variantId }) => variantId);
    const scenarioIds = (await variantsById(reader, ids)).map(({ scenarioId }) => scenarioId);
    const schemas = (await modelsOf(reader, await scenariosById(reader, scenarioIds))).map((model) =>
      schemaOf(model),
    );
    return rows.map((row, index) => ({
      ...row,
      changes: upgradeChanges(certain(schemas[index]), row.changes),
    }));
  },
  async record({ tx, caller }, { id, scenarioId }, deed) {
    const { teamId, name } = await one(scenariosById(within(caller, tx), [scenarioId]));
    await record(tx, caller, { kind: "VARIANT", teamId, scenarioId, subjectId: id }, `${deed} in “${name}”`);
  },
});
