import type { PageLink } from "@/kit/ui/address";

/** A scenario's tabs. Each page takes `?id=`. */
export const SCENARIO_PAGES: PageLink[] = [
  { label: "Overview", path: "/scenario/" },
  { label: "Assumptions", path: "/scenario/edit/" },
  { label: "Compare", path: "/scenario/compare/" },
  { label: "What if", path: "/scenario/what-if/" },
  { label: "Studies", path: "/scenario/studies/" },
  { label: "Brief", path: "/scenario/briefs/" },
  { label: "History", path: "/scenario/history/" },
  { label: "Discussion", path: "/scenario/discussion/" },
  { label: "Data", path: "/scenario/data/" },
];
