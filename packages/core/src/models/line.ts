import { models, modelVersions } from "@hedgerow/db/schema";
import { compileModel, type Model } from "@hedgerow/solver";
import { record } from "../activity";
import { type Batch, byId } from "../rows";
import { Line } from "../versions/line";

export type TeamModel = typeof models.$inferSelect;
export type ModelVersion = typeof modelVersions.$inferSelect;
/** A model as the services use it. `version` is set on one of a team's. */
export type PinnedModel = Model & { version?: number };

/** A stored text has passed its check, and `compileModel` remembers the texts in use. */
export function modelOfVersion({ modelId, number, source }: ModelVersion): PinnedModel {
  return { ...compileModel(source), id: modelId, version: number };
}

export const teamModelsById: Batch<string, TeamModel> = byId(models);

export const modelLine: Line<TeamModel, Pick<ModelVersion, "source">, ModelVersion> = new Line({
  noun: "model",
  heads: models,
  versions: modelVersions,
  owner: "modelId",
  open: async (_, rows: ModelVersion[]) => rows,
  record: ({ tx, caller }, { id, teamId }, deed, version) =>
    record(
      tx,
      caller,
      { kind: "MODEL", teamId, subjectId: id },
      version?.message ? `${deed}: ${version.message}` : deed,
    ),
  beforeAppend: async (_, __, { source }) => ({ name: compileModel(source).title }),
});
