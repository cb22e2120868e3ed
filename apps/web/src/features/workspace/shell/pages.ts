import type { PageLink } from "@/kit/ui/address";

/** The main navigation. Each page takes `?team=`. */
export const TEAM_PAGES: PageLink[] = [
  { label: "Scenarios", path: "/" },
  { label: "Models", path: "/models/", also: "/model/" },
  { label: "Runs", path: "/runs/" },
  { label: "Activity", path: "/activity/" },
  { label: "Team", path: "/team/" },
  { label: "API", path: "/api-explorer/" },
  { label: "Help", path: "/help/" },
];

/** The user's menu. */
export const USER_PAGES: PageLink[] = [{ label: "Account and API tokens", path: "/account/" }];
