import { Code, Copy } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { href } from "@/kit/ui/address";
import { Button, ButtonLink, Segments } from "@/kit/ui/button";
import { copyText } from "@/kit/ui/copy";
import { Dialog } from "@/kit/ui/dialog";
import { Loaded } from "@/kit/ui/feedback";
import { Muted, Row } from "@/kit/ui/layout";
import { Link } from "@/kit/ui/link";
import { readStored, writeStored } from "@/kit/ui/storage";
import styles from "./export.module.css";
import { findRows } from "./find-rows";
import { type Language, SNIPPETS } from "./snippets";

interface QueryThisProps {
  /** The text of a query. Its first table, or else its longest list, becomes the data frame. */
  query: string;
  variables: object;
}

const LANGUAGES = Object.keys(SNIPPETS) as Language[];

/** Takes away the indentation that a query has from the source around it. */
function outdent(query: string): string {
  const text = query.trim();
  const indent = /\n( *)[^\n]*$/.exec(text)?.[1] ?? "";
  return text.replaceAll(`\n${indent}`, "\n");
}

function Panel({ query, variables }: QueryThisProps): ReactNode {
  const [language, setLanguage] = useState(
    () => LANGUAGES.find((known) => known === readStored("language")) ?? "Python",
  );
  const code = useRef<HTMLPreElement>(null);
  // The answer shows where its rows are.
  const answer = useLiveQuery<unknown, Record<string, unknown>>(query, { ...variables });
  const { needs, write } = SNIPPETS[language];

  function copy(): void {
    const block = code.current;
    if (block) void copyText(block.textContent, () => getSelection()?.selectAllChildren(block));
  }

  return (
    <>
      <Row spread>
        <Segments
          label="Language"
          value={language}
          options={LANGUAGES.map((value) => ({ value, label: value }))}
          onChange={(chosen) => {
            setLanguage(chosen);
            writeStored("language", chosen);
          }}
        />
        <Row>
          <ButtonLink href={href("/api-explorer/", { query, variables: JSON.stringify(variables, null, 2) })}>
            Open in the explorer
          </ButtonLink>
          <Button tone="primary" disabled={!answer.data} onClick={copy}>
            <Copy /> Copy
          </Button>
        </Row>
      </Row>
      <Loaded query={answer}>
        {(data) => (
          // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it.
          <pre ref={code} className={styles.code} tabIndex={0}>
            {write({ url: `${location.origin}/graphql`, query, variables, rows: findRows(data) })}
          </pre>
        )}
      </Loaded>
      <Muted small>
        {needs} It signs in with the token in the environment variable HEDGEROW_TOKEN:{" "}
        <Link href="/account/">make a token</Link>. One that may only read will do.
      </Muted>
    </>
  );
}

export function QueryThis({ query, variables }: QueryThisProps): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button small onClick={() => setOpen(true)}>
        <Code /> Query this
      </Button>
      {open && (
        <Dialog
          wide
          title="Query this"
          description="Read these numbers from your own script: unrounded, with shares as fractions."
          onClose={() => setOpen(false)}
        >
          <Panel query={outdent(query)} variables={variables} />
        </Dialog>
      )}
    </>
  );
}
