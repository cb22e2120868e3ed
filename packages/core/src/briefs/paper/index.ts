import type { Block, Paper } from "@hedgerow/formats";
import type { Brief, BriefSection, Snapshot } from "../content";
import { section, words } from "./blocks";
import { budget } from "./budget";
import { decisions } from "./decisions";
import { cautions, charts, designs, effects, scorecard } from "./findings";
import { assumptions, caveats, sources } from "./grounds";
import { modelText } from "./model-text";
import { population } from "./population";
import { robustness } from "./robustness";

const SECTIONS: Record<BriefSection, (brief: Snapshot) => Block[]> = {
  effects,
  charts,
  decisions,
  population,
  budget,
  designs,
  scorecard,
  assumptions,
};

/** A brief of release 0.1.0 names no sections, and has these. */
const FIXED_SECTIONS: BriefSection[] = ["effects", "charts", "designs", "scorecard", "assumptions"];

const day = new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeZone: "UTC" });

function history({ editions }: Brief): Block[] {
  const listed = editions.map(({ number, note, publishedAt }) =>
    words("bullet", `${day.format(publishedAt)}. ${note}`.trimEnd(), `Edition ${number}.`),
  );
  return editions.length > 1 ? section("Editions", ...listed) : [];
}

/** A brief for a word processor, in the order of its page. It holds no link, since the link is a key. */
export function paperOf(brief: Brief): Paper {
  const { title, headline, text, byline, model, edition, editions, sections = FIXED_SECTIONS } = brief;
  const issue = [editions.length > 1 && `Edition ${edition}`, day.format(brief.publishedAt)];
  const chosen = (isAppendix: boolean): Block[] =>
    sections.filter((one) => (one === "assumptions") === isAppendix).flatMap((one) => SECTIONS[one](brief));
  const blocks = [
    words("note", ["Policy brief", byline, ...issue].filter(Boolean).join(" · ")),
    words("title", title),
    words("note", model.question),
    words("body", edition < editions.length ? `Edition ${editions.length} has replaced this one.` : ""),
    words("lead", headline),
    ...text.split(/\n\s*\n/).map((paragraph) => words("body", paragraph)),
    chosen(false),
    robustness(brief),
    cautions(brief),
    caveats(brief),
    chosen(true),
    history(brief),
    sources(brief),
    modelText(brief),
  ];
  return {
    title,
    author: byline,
    footer: [title, ...issue].filter(Boolean).join(" · "),
    blocks: blocks.flat(),
  };
}
