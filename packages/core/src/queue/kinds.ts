import { backgroundRunJob, runJob } from "../runs/execute";
import type { JobKind } from "./queue";

export const jobKinds: readonly JobKind<never>[] = [runJob, backgroundRunJob];
