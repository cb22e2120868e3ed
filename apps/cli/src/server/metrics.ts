import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { type Core, readQueues } from "@hedgerow/core";
import { InputError } from "@hedgerow/solver";
import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";

const REQUEST_SECONDS = [0.01, 0.05, 0.25, 1, 5, 30];
const JOB_SECONDS = [0.1, 0.5, 2, 10, 60, 300, 1800];
const PATIENCE_MS = 3000;

/** What this process does, counted as it happens. */
function countEvents({ monitor }: Core, registers: Registry[]): void {
  const jobs = new Histogram({
    name: "hedgerow_job_duration_seconds",
    help: "Time to solve and store a job, by how it ended.",
    labelNames: ["queue", "outcome"],
    buckets: JOB_SECONDS,
    registers,
  });
  const lost = new Counter({
    name: "hedgerow_jobs_lost_total",
    help: "Jobs taken back from a silent worker.",
    registers,
  });
  const requests = new Histogram({
    name: "hedgerow_request_duration_seconds",
    help: "Time to answer a request, by HTTP status. Subscriptions are left out.",
    labelNames: ["status"],
    buckets: REQUEST_SECONDS,
    registers,
  });
  const errors = new Counter({
    name: "hedgerow_errors_total",
    help: "Requests that were answered with an error, by its code.",
    labelNames: ["code"],
    registers,
  });
  monitor.on("job", ({ seconds, ...labels }) => jobs.observe(labels, seconds));
  monitor.on("jobsLost", (count) => lost.inc(count));
  monitor.on("request", ({ status, code, seconds }) => {
    if (seconds !== undefined) requests.observe({ status }, seconds);
    if (code) errors.inc({ code });
  });
}

/** Gives what reads the state of the database and its disk, at each scrape. */
function gaugeState(core: Core, registers: Registry[]): () => Promise<void> {
  const gauge = (name: string, help: string, labelNames: string[] = []): Gauge =>
    new Gauge({ name: `hedgerow_${name}`, help, labelNames, registers });
  const up = gauge("database_up", "1 if the database answered this scrape.");
  const jobs = gauge("queue_jobs", "Jobs in the queue, over all workers.", ["queue", "state"]);
  const age = gauge("queue_oldest_seconds", "How long the oldest waiting job has waited.", ["queue"]);
  const size = gauge("database_bytes", "The size of the database, without its log.");
  const disk = core.disk() && gauge("disk_bytes", "Room on the embedded database's disk.", ["kind"]);
  return async () => {
    const room = core.disk();
    if (room) disk?.set({ kind: "free" }, room.freeBytes);
    if (room) disk?.set({ kind: "reserve" }, room.reserveBytes);
    const state = await Promise.race([
      readQueues(core).catch(() => undefined),
      sleep(PATIENCE_MS, undefined, { ref: false }),
    ]);
    up.set(state ? 1 : 0);
    for (const stale of [jobs, age]) stale.reset();
    if (!state) return;
    size.set(state.databaseBytes);
    for (const { queue, waiting, active, longestWaitSeconds } of state.queues) {
      jobs.set({ queue, state: "waiting" }, waiting);
      jobs.set({ queue, state: "active" }, active);
      age.set({ queue }, longestWaitSeconds);
    }
  };
}

/** On a port of their own, so that a worker has them too and the public port never does. Gives their address. */
export async function serveMetrics(core: Core, host: string, port: number): Promise<string> {
  const register = new Registry();
  collectDefaultMetrics({ register });
  countEvents(core, [register]);
  const readState = gaugeState(core, [register]);
  const scrape = (): Promise<string> => readState().then(() => register.metrics());
  const server = createServer((request, response) => {
    if (request.url?.split("?")[0] !== "/metrics") return void response.writeHead(404).end();
    scrape().then(
      (text) => response.writeHead(200, { "content-type": register.contentType }).end(text),
      () => response.writeHead(500).end(),
    );
  });
  // It lasts as long as the process, and does not keep that alive.
  server.unref().on("connection", (socket) => socket.unref());
  await once(server.listen(port, host), "listening").catch(({ code }) => {
    throw InputError.at("HEDGEROW_METRICS_PORT", `Cannot listen on port ${port} of ${host} (${code}).`);
  });
  return `http://${host.includes(":") ? `[${host}]` : host}:${(server.address() as AddressInfo).port}/metrics`;
}
