const moment = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

export function formatMoment(iso: string): string {
  return moment.format(new Date(iso));
}

export function formatDuration(seconds: number): string {
  if (seconds < 1) return "under a second";
  return seconds < 90 ? `about ${Math.round(seconds)} s` : `about ${Math.round(seconds / 60)} minutes`;
}
