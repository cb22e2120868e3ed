import { briefSnapshots, briefs } from "@hedgerow/db/schema";
import { upgradeParameters } from "@hedgerow/parameters";
import { InputError, schemaOf } from "@hedgerow/solver";
import { and, desc, eq } from "drizzle-orm";
import type { Core } from "../core";
import { AccessError } from "../errors";
import { one } from "../rows";
import type { Brief, Edition, Snapshot } from "./content";

/** The newest first. */
export function readEditions({ db }: Core, briefId: string): Promise<Edition[]> {
  const { edition: number, note, createdAt: publishedAt } = briefSnapshots;
  return db
    .select({ number, note, publishedAt })
    .from(briefSnapshots)
    .where(eq(briefSnapshots.briefId, briefId))
    .orderBy(desc(number));
}

export async function readSnapshot({ db }: Core, briefId: string, edition: number): Promise<Snapshot> {
  const { content } = await one(
    db
      .select({ content: briefSnapshots.content })
      .from(briefSnapshots)
      .where(and(eq(briefSnapshots.briefId, briefId), eq(briefSnapshots.edition, edition))),
  );
  return content as Snapshot;
}

/** The edition that a link opens, which is the latest unless given. Needs no caller: the token is the permission. */
export async function findEdition(
  core: Core,
  token: string,
  wanted?: number | null,
): Promise<{ briefId: string; edition: Edition; editions: Edition[] }> {
  // The database refuses a NUL, which no token holds.
  const [link] = token.includes("\0")
    ? []
    : await core.db.select({ id: briefs.id }).from(briefs).where(eq(briefs.token, token));
  if (!link)
    throw new AccessError("NOT_FOUND", "There is no brief at this link. It may have been withdrawn.");
  const editions = await readEditions(core, link.id);
  const edition = editions.find(({ number }) => number === (wanted ?? editions.length));
  if (edition) return { briefId: link.id, edition, editions };
  const known = editions.length === 1 ? "only edition 1" : `editions 1 to ${editions.length}`;
  throw InputError.at("edition", `This brief has ${known}, and no edition ${wanted}.`);
}

export async function readBrief(core: Core, token: string, wanted?: number | null): Promise<Brief> {
  const { briefId, edition, editions } = await findEdition(core, token, wanted);
  const snapshot = await readSnapshot(core, briefId, edition.number);
  // So that a reader can solve the designs again with today's model.
  const model = core.models.find(({ id }) => id === snapshot.model.name);
  const designs = snapshot.designs.map((design) =>
    model ? { ...design, parameters: upgradeParameters(schemaOf(model), design.parameters) } : design,
  );
  return { ...snapshot, designs, token, editions, edition: edition.number, publishedAt: edition.publishedAt };
}
