import { diffLines, type LineClash } from "@hedgerow/parameters";
import { graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { useSession } from "@/kit/session/session";
import { type SavedText, SavedTextFields, type TextDraft, useModel } from "../model";

const RecentQuery = graphql(
  `
    query RecentTexts($id: ID!, $count: Int!) {
      model(id: $id) { versions(first: $count) { nodes { ...SavedTextFields } } }
    }
  `,
  [SavedTextFields],
);

const MOST_VERSIONS = 50;
const names = new Intl.ListFormat("en-GB");

export interface NewerVersions {
  /** Who saved them, as in "Ana and Bea". */
  authors: string;
  /** Who changed these lines. */
  authorsOf: (clash: LineClash) => string;
}

/** Who has saved since a draft began. */
export function useNewerVersions(base: TextDraft["base"]): NewerVersions {
  const { id, latest } = useModel();
  const { viewer } = useSession();
  const count = Math.min(MOST_VERSIONS, latest.number - base.number);
  const { data } = useLiveQuery(RecentQuery, { id, count }, ["MODEL"], { pause: count < 2 });
  const versions = (data?.model.versions.nodes ?? [latest]).toReversed();
  const nameOf = ({ author }: SavedText): string =>
    author?.id === viewer.id ? `${author.name} (you, elsewhere)` : (author?.name ?? "Hedgerow");
  const named = (some: SavedText[]): string => names.format(new Set(some.map(nameOf)));
  function authorsOf(clash: LineClash): string {
    const touching = versions.filter(({ source }, index) =>
      diffLines((versions[index - 1] ?? base).source, source).some(
        ({ before, after }) =>
          after.some((line) => clash.theirs.includes(line)) ||
          before.some((line) => clash.base.includes(line)),
      ),
    );
    return named(touching.length > 0 ? touching : versions);
  }
  return { authors: named(versions), authorsOf };
}
