import { models } from "@hedgerow/solver";
import { inFreshProcess } from "../fresh-process";
import type { Benchmark, BenchRow } from "../row";
import { fixtureText } from "../written";

const MOST_MEGABYTES = 500;

const MOST_WRITTEN_MEGABYTES = 300;

const builtIn = (): BenchRow[] =>
  models.map(({ id, title }) => {
    const { seconds, megabytes } = inFreshProcess(id, {});
    return {
      work: `${title}: the defaults, as the first run of a process`,
      seconds,
      target: `under ${MOST_MEGABYTES} MB beyond the idle process`,
      met: megabytes < MOST_MEGABYTES,
      agreement: `${Math.round(megabytes)} MB`,
    };
  });

const written = (): BenchRow[] =>
  ["solar-park", "farm-plan"].map((name) => {
    const { seconds, peakMegabytes } = inFreshProcess({ text: fixtureText(name) }, {});
    return {
      work: `The written ${name}: the defaults, as the first run of a process`,
      seconds,
      target: `under ${MOST_WRITTEN_MEGABYTES} MB for the whole process`,
      met: peakMegabytes < MOST_WRITTEN_MEGABYTES,
      agreement: `${Math.round(peakMegabytes)} MB`,
    };
  });

const benchmark: Benchmark = async () => [...builtIn(), ...written()];

export default benchmark;
