import {
  changesBetween,
  followedPath,
  INVESTORS,
  type InvestorRow,
  isWithin,
  type Json,
  mergeRows,
  type ParameterSchema,
  populationOf,
  withValue,
} from "@hedgerow/parameters";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";

export const ConflictFields = graphql(`
  fragment ConflictFields on EditConflict {
    latestVersion
    issues { message }
    conflicts { path label yours baseText theirsText yoursText theirsBy { name } }
  }
`);

export type Conflict = ResultOf<typeof ConflictFields>;

/** The chosen side of each clash, by its path. */
export type Choices = Record<string, "theirs" | "yours">;

/** Their values, with every edit of yours that clashed with nothing, and yours wherever you chose it. */
export function settle(
  schema: ParameterSchema,
  { start, yours, theirs }: Record<"start" | "yours" | "theirs", Json>,
  { conflicts }: Conflict,
  choices: Choices,
): Json {
  const undisputed = changesBetween(schema, start, yours).flatMap(({ path, value }) => {
    const followed = followedPath(start, theirs, path);
    const disputed = conflicts.some((clash) => isWithin(followed ?? path, clash.path));
    return followed === undefined || disputed ? [] : [{ path: followed, value }];
  });
  // Edits of the table that merged row by row are no clash, though both sides changed it.
  const tableOf = (values: Json): InvestorRow[] => populationOf(values).investors;
  const isTableDisputed = conflicts.some(
    ({ path }) => isWithin(path, INVESTORS) || isWithin(INVESTORS, path),
  );
  const rows = isTableDisputed ? undefined : mergeRows(tableOf(start), tableOf(theirs), tableOf(yours));
  const merged = rows ? [{ path: INVESTORS, value: rows as unknown as Json }] : [];
  const won = conflicts
    .filter(({ path }) => choices[path] === "yours")
    .map(({ path, yours: value }) => ({ path, value }));
  return [...undisputed, ...merged, ...won].reduce(
    (values, { path, value }) => withValue(values, path, value),
    theirs,
  );
}
