import { spawn } from "node:child_process";
import { once } from "node:events";

/** Starts the bundled command as a process of its own, with none of this one's settings. */
export function spawnCommand(command, cwd, args, env) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(HEDGEROW_|DATABASE_URL$|HOST$)/.test(name),
  );
  const child = spawn(process.execPath, [command, ...args], {
    cwd,
    env: { ...Object.fromEntries(inherited), PORT: "0", HEDGEROW_THREADS: "1", ...env },
  });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].setEncoding("utf8").on("data", (chunk) => {
      output[stream] += chunk;
    });
  }
  const ended = once(child, "close").then(([code, signal]) => ({ code, signal, ...output }));
  return {
    pid: child.pid,
    output,
    ended,
    isAlive: () => child.exitCode === null && child.signalCode === null,
    signal: (signal) => child.kill(signal),
    end(signal) {
      child.kill(signal);
      return ended;
    },
    /** The match, once the process has printed it. */
    printed: (pattern) =>
      new Promise((resolve, reject) => {
        const look = () => pattern.test(output.stdout) && resolve(output.stdout.match(pattern));
        child.stdout.on("data", look);
        look();
        ended.then(({ stderr }) => reject(new Error(`hedgerow ${args.join(" ")} ended:\n${stderr}`)));
      }),
  };
}
