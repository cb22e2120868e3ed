import { models } from "@hedgerow/solver";
import { inFreshProcess } from "../fresh-process";
import type { Benchmark } from "../row";

const MOST_MEGABYTES = 500;

const benchmark: Benchmark = async () =>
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

export default benchmark;
