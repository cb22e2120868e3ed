import type { PageLink } from "@/kit/ui/address";

/** A scenario's tabs: the steps of an analysis in their order, and then the tools. Each page takes `?id=`. */
export const SCENARIO_PAGES: (PageLink & { step?: number })[] = [
  { label: "Assumptions", path: "/scenario/edit/", step: 1 },
  { label: "Designs", path: "/scenario/", step: 2 },
  { label: "Comparison", path: "/scenario/compare/", step: 3 },
  { label: "Stress tests", path: "/scenario/studies/", step: 4 },
  { label: "Brief", path: "/scenario/briefs/", step: 5 },
  { label: "What if", path: "/scenario/what-if/" },
  { label: "Data", path: "/scenario/data/" },
  { label: "History", path: "/scenario/history/" },
  { label: "Discussion", path: "/scenario/discussion/" },
];
