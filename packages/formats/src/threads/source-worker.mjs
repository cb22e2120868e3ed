// Runs the worker from source. On Node 20, `--import tsx` does not reach worker threads.
import { register } from "tsx/esm/api";

register();

export default (await import("./worker.ts")).default;
