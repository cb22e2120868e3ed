import { InputError } from "@hedgerow/solver";
import { LRUCache } from "lru-cache";
import { paperOf } from "../briefs/paper";
import { findEdition, readBrief } from "../briefs/reading";
import type { Core } from "../core";
import { type Download, type DownloadFormat, pickFormat } from "./download";

export const briefFormats: DownloadFormat[] = [{ format: "docx", label: "Word (docx)" }];

/** Anyone with the link may ask, so each file is written once, and readers cannot keep the file threads busy. */
const written = new LRUCache<string, Download, () => Promise<Download>>({
  max: 32,
  ignoreFetchAbort: true,
  fetchMethod: (_key, _stale, { context: write }) => write(),
});

/** Needs no caller: the token is the permission. */
export async function exportBrief(
  core: Core,
  { token = "", edition: asked, format }: Record<string, string | undefined>,
): Promise<Download> {
  pickFormat(briefFormats, { format });
  if (asked !== undefined && !/^\d{1,9}$/.test(asked))
    throw InputError.at("edition", `It must be an edition's number, not "${asked.slice(0, 40)}".`);
  const { briefId, edition, editions } = await findEdition(core, token, asked ? Number(asked) : null);
  async function write(): Promise<Download> {
    const brief = await readBrief(core, token, edition.number);
    const name = editions.length > 1 ? `${brief.title} (edition ${edition.number})` : brief.title;
    return { name, ...(await core.files.run("writeWord", paperOf(brief))) };
  }
  return written.forceFetch(`${briefId} ${edition.number} of ${editions.length}`, { context: write });
}
