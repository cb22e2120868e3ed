// Runs a worker from source. On Node 20, `--import tsx` does not reach worker threads.
import { workerData } from "piscina";
import { register } from "tsx/esm/api";

register();

export default (await import(workerData.module)).default;
