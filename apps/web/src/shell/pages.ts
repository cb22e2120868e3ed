export interface PageLink {
  label: string;
  path: string;
}

/** The main navigation. Each page takes `?team=`. */
export const TEAM_PAGES: PageLink[] = [
  { label: "Scenarios", path: "/" },
  { label: "Runs", path: "/runs/" },
  { label: "Activity", path: "/activity/" },
  { label: "Team", path: "/team/" },
  { label: "API", path: "/api-explorer/" },
];

/** The user's menu. */
export const USER_PAGES: PageLink[] = [{ label: "Account and API tokens", path: "/account/" }];

/** A scenario's tabs. Each page takes `?id=`. */
export const SCENARIO_PAGES: PageLink[] = [
  { label: "Overview", path: "/scenario/" },
  { label: "Assumptions", path: "/scenario/edit/" },
  { label: "Compare", path: "/scenario/compare/" },
  { label: "What if", path: "/scenario/what-if/" },
  { label: "Studies", path: "/scenario/studies/" },
  { label: "History", path: "/scenario/history/" },
  { label: "Discussion", path: "/scenario/discussion/" },
  { label: "Data", path: "/scenario/data/" },
];

/** The page that a path is, or lies under. */
export function currentPage(pages: PageLink[], pathname: string): PageLink | undefined {
  return pages.findLast(({ path }) => `${pathname}/`.startsWith(path));
}
