import { setTimeout as sleep } from "node:timers/promises";
import { freePort } from "../../scripts/postgres.mjs";
import { spawnCommand } from "../faults/spawn";

/** Keeps one process running, as a supervisor would. */
function supervise(kind, start, record) {
  let [child, ready, stopped, killed] = [undefined, undefined, false, false];
  const supervising = (async () => {
    while (!stopped) {
      killed = false;
      child = start();
      ready = child.printed(/ready/).then(
        () => true,
        () => false,
      );
      const { code, stderr } = await child.ended;
      // One that finds no database at its start is meant to exit.
      if ((await ready) && !killed)
        record.faults.push(`A ${kind} ended by itself, with ${code}: ${stderr.slice(-500)}`);
      for (const line of stderr.split("\n"))
        if (line.includes('"level":"error"')) record.logged.add(line.replace(/^.*?"err":/, ""));
      if (!killed) await sleep(200);
    }
  })();
  const end = () => {
    killed = true;
    return child.end("SIGKILL");
  };
  return {
    kind,
    async untilUp() {
      while (!stopped && !((await ready) && child.isAlive())) await sleep(20);
    },
    kill: end,
    async stop() {
      stopped = true;
      await Promise.all([end(), supervising]);
    },
  };
}

/** Two servers and two workers on the cluster, all on loopback. Each part can be killed, and comes back. */
export async function startSite(command, cluster, record) {
  const env = { DATABASE_URL: cluster.url, HEDGEROW_LOG_LEVEL: "error" };
  const start = (args, more) => () => spawnCommand(command, undefined, args, { ...env, ...more });
  const servers = [];
  for (const _ of [1, 2]) {
    const port = await freePort();
    const server = supervise(
      "server",
      start(["serve", "--no-examples", "--no-worker"], { PORT: String(port) }),
      record,
    );
    servers.push({ ...server, url: `http://127.0.0.1:${port}` });
  }
  const workers = [1, 2].map(() => supervise("worker", start(["worker"], { HEDGEROW_THREADS: "2" }), record));
  const database = {
    kind: "database",
    untilUp: async () => {},
    kill: () => cluster.stop("SIGQUIT").then(cluster.start),
  };
  const processes = [...servers, ...workers];
  return { servers, workers, database, stop: () => Promise.all(processes.map((process) => process.stop())) };
}
