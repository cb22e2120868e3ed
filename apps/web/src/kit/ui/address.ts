import { useSearchParams } from "next/navigation";

type Query = Record<string, string | number | null | undefined>;

function withQuery(search: URLSearchParams, query: Query): string {
  for (const [name, value] of Object.entries(query)) {
    if (value === undefined || value === null || value === "") search.delete(name);
    else search.set(name, String(value));
  }
  const text = search.toString();
  return text && `?${text}`;
}

/** A link. The app is exported as static pages, so ids go in the query string. */
export function href(path: string, query: Query = {}): string {
  return path + withQuery(new URLSearchParams(), query);
}

export function useParam(name: string): string | undefined {
  return useSearchParams().get(name) || undefined;
}

/** Changes the page's query string in place. Empty values are removed. */
export function setParams(query: Query): void {
  history.replaceState(null, "", location.pathname + withQuery(new URLSearchParams(location.search), query));
}

export interface PageLink {
  label: string;
  path: string;
  /** Another path whose pages lie under it. */
  also?: string;
}

/** The page that a path is, or lies under. */
export function currentPage(pages: PageLink[], pathname: string): PageLink | undefined {
  return pages
    .toSorted((a, b) => b.path.length - a.path.length)
    .find(({ path, also = path }) => [path, also].some((start) => `${pathname}/`.startsWith(start)));
}
