"use client";

import MiniSearch, { type SearchResult } from "minisearch";
import { type ReactNode, useEffect, useState } from "react";
import { Input } from "@/kit/ui/inputs";
import styles from "./help.module.css";
import type { Section } from "./manual";

const MOST_SHOWN = 8;
const EXCERPT_LENGTH = 180;

async function loadIndex(): Promise<MiniSearch<Section>> {
  const index = new MiniSearch<Section>({
    idField: "href",
    fields: ["heading", "page", "text"],
    storeFields: ["heading", "page", "text"],
    searchOptions: { boost: { heading: 4 }, combineWith: "AND", prefix: true, fuzzy: 0.15 },
  });
  index.addAll(await (await fetch("/help/sections.json")).json());
  return index;
}

/** Starts a few words before the first that matched. */
function excerptOf({ text, terms }: SearchResult): string {
  const found = terms.map((term) => text.toLowerCase().indexOf(term)).find((at) => at >= 0) ?? 0;
  const start = found > 60 ? text.indexOf(" ", found - 60) + 1 : 0;
  const end = start + EXCERPT_LENGTH;
  return (start > 0 ? "…" : "") + text.slice(start, end) + (end < text.length ? "…" : "");
}

export function Search(): ReactNode {
  const [query, setQuery] = useState("");
  const [index, setIndex] = useState<MiniSearch<Section>>();
  const [failed, setFailed] = useState(false);
  const isAsked = query.trim() !== "";
  useEffect(() => {
    if (!isAsked || index) return;
    setFailed(false);
    loadIndex().then(setIndex, () => setFailed(true));
  }, [isAsked, index]);

  const results = index?.search(query).slice(0, MOST_SHOWN) ?? [];
  const status = (): string => {
    if (!isAsked || results.length > 0) return "";
    if (failed) return "The search could not be loaded. Clear the box to try again.";
    return index ? "Nothing in the manual has all of these words." : "Searching…";
  };
  return (
    <search className={styles.search} data-screen-only>
      <Input
        type="search"
        aria-label="Search the manual"
        placeholder="Search the manual"
        value={query}
        onChange={(event) => setQuery(event.target.value)}
      />
      <p role="status">{status()}</p>
      {results.length > 0 && (
        <ol aria-label="Results">
          {results.map((result) => (
            <li key={result.id}>
              <a href={result.id} onClick={() => setQuery("")}>
                {result.heading}
              </a>
              {result.page !== result.heading && <small> in {result.page}</small>}
              <p>{excerptOf(result)}</p>
            </li>
          ))}
        </ol>
      )}
    </search>
  );
}
