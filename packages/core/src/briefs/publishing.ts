import { createHash, randomBytes } from "node:crypto";
import type { Database } from "@hedgerow/db";
import { briefSnapshots, briefs } from "@hedgerow/db/schema";
import { InputError } from "@hedgerow/solver";
import { eq } from "drizzle-orm";
import type { Caller } from "../access/caller";
import { type ComparisonChoice, getComparison } from "../comparisons/comparison";
import { LONGEST_BRIEF, LONGEST_HEADLINE, MOST_EDITIONS } from "../limits";
import { one } from "../rows";
import { changeScenario } from "../scenarios/lookup";
import { cleanText } from "../text";
import { variantsInUse } from "../variants/lookup";
import type { Brief, BriefSection, Substance, Words } from "./content";
import { type BriefLink, getBriefLink, recordBrief } from "./links";
import { readEditions, readSnapshot } from "./reading";
import { type Selection, takeSnapshot } from "./snapshot";

interface BriefRequest extends ComparisonChoice, Selection {
  title: string;
  headline?: string | null;
  text?: string | null;
  byline?: string | null;
  /** The brief of which this is a new edition, the edition that the author began from, and what has changed. */
  briefId?: string | null;
  baseEdition?: number | null;
  note?: string | null;
  /** The version that the author was looking at. */
  scenarioVersion?: number | null;
  /** The `digest` of the preview that the author was looking at. */
  previewed?: string | null;
}

/** What an edition was made from, apart from its words. */
type Choices = Selection & { variantIds: string[] };

export type BriefDraft = Words & Choices & { edition: number };

export interface BriefPreview {
  brief: Brief;
  offered: BriefSection[];
  digest: string;
}

const digestOf = (substance: Substance): string =>
  createHash("sha256").update(JSON.stringify(substance)).digest("base64url");

function cleanWords(request: BriefRequest): Words & { note: string } {
  const clean = (path: keyof Words | "note", longest: number, required = false): string =>
    cleanText(request[path], { path, label: `The ${path}`, longest, required });
  const note = clean("note", LONGEST_HEADLINE);
  if (note && !request.briefId)
    throw InputError.at("note", "A note says what a new edition changes, so it needs a briefId.");
  return {
    title: clean("title", 200, true),
    headline: clean("headline", LONGEST_HEADLINE),
    text: clean("text", LONGEST_BRIEF),
    byline: clean("byline", 200),
    note,
  };
}

/** The brief that gets a new edition, if the request names one. */
async function revisedBy(caller: Caller, request: BriefRequest, db?: Database): Promise<BriefLink | null> {
  if (!request.briefId) return null;
  const link = await getBriefLink(caller, request.briefId, "edit", db);
  if (link.scenarioId !== request.scenarioId)
    throw InputError.at("briefId", "That brief is of another scenario. Publish a new brief instead.");
  if (link.revokedAt)
    throw InputError.at("briefId", "That brief's link has been revoked. Publish a new brief instead.");
  if (link.latestEdition >= MOST_EDITIONS)
    throw InputError.at(
      "briefId",
      `A brief may have ${MOST_EDITIONS} editions. Publish a new brief instead.`,
    );
  if ((request.baseEdition ?? link.latestEdition) !== link.latestEdition) {
    const message = `Edition ${link.latestEdition} has been published since you began. Read it before you publish another.`;
    throw InputError.at("baseEdition", message);
  }
  return link;
}

/** The one way in which a brief is made, for its preview and its publication alike. */
async function compose(caller: Caller, request: BriefRequest) {
  const comparison = await getComparison(caller, request, "edit");
  const { note, ...words } = cleanWords(request);
  const { substance, offered } = await takeSnapshot(caller, comparison, request);
  const { sections, measure, better, studyId, worth } = request;
  const variantIds = comparison.designs.flatMap(({ variant }) => variant?.id ?? []);
  const choices: Choices = { variantIds, sections, measure, better, studyId, worth };
  return { snapshot: { ...words, ...substance }, digest: digestOf(substance), note, offered, choices };
}

/** What `publishBrief` would publish. It stores nothing. */
export async function previewBrief(caller: Caller, request: BriefRequest): Promise<BriefPreview> {
  const { snapshot, digest, note, offered } = await compose(caller, request);
  const revised = await revisedBy(caller, request);
  const earlier = revised ? await readEditions(caller.core, revised.id) : [];
  const [edition, publishedAt] = [earlier.length + 1, new Date()];
  const editions = [{ number: edition, note, publishedAt }, ...earlier];
  return { brief: { ...snapshot, publishedAt, edition, editions, token: null }, offered, digest };
}

export async function publishBrief(caller: Caller, request: BriefRequest): Promise<BriefLink> {
  const { snapshot, digest, note, choices } = await compose(caller, request);
  return changeScenario(caller, request.scenarioId, async (tx, scenario) => {
    const { id: scenarioId, teamId, latestVersion: scenarioVersion } = scenario;
    if ([snapshot, request].some((seen) => (seen.scenarioVersion ?? scenarioVersion) !== scenarioVersion)) {
      const message = `The scenario is now at version ${scenarioVersion}. Look at the comparison again before publishing it.`;
      throw InputError.at("scenarioVersion", message);
    }
    if ((request.previewed ?? digest) !== digest) {
      const message = "The brief has changed since your preview. Look at it again before publishing it.";
      throw InputError.at("previewed", message);
    }
    const revised = await revisedBy(caller, request, tx);
    const edition = (revised?.latestEdition ?? 0) + 1;
    const latest = { scenarioVersion, title: snapshot.title, latestEdition: edition, choices };
    const token = randomBytes(24).toString("base64url");
    const link = await one(
      revised
        ? tx.update(briefs).set(latest).where(eq(briefs.id, revised.id)).returning()
        : tx
            .insert(briefs)
            .values({ ...latest, teamId, scenarioId, token, authorId: caller.userId })
            .returning(),
    );
    await tx.insert(briefSnapshots).values({ briefId: link.id, edition, note, content: snapshot });
    await recordBrief(tx, caller, scenario, link, revised ? `published edition ${edition} of` : "published");
    return link;
  });
}

/** The words and choices of a brief's latest edition, from which to begin the next. */
export async function draftOfBrief(caller: Caller, id: string): Promise<BriefDraft> {
  const { core } = caller;
  const link = await getBriefLink(caller, id, "read");
  const { title, headline, text, byline, designs } = await readSnapshot(core, id, link.latestEdition);
  const words = { title, headline, text, byline, edition: link.latestEdition };
  if (link.choices) return { ...words, ...(link.choices as Choices) };
  // A brief of release 0.1.0 knows its variants only by name.
  const variants = await variantsInUse(core.db, link.scenarioId);
  const variantIds = designs
    .slice(1)
    .flatMap(({ name }) => variants.find((one) => one.name === name)?.id ?? []);
  return { ...words, variantIds };
}
