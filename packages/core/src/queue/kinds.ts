import { backgroundRunJob, runJob } from "../runs/execute";
import { studyJob } from "../studies/execute";
import type { JobKind } from "./queue";

export const jobKinds: readonly JobKind<never>[] = [runJob, backgroundRunJob, studyJob];
