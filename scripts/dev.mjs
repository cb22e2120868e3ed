// Next serves the pages on PORT and passes the API's routes on. Both reload on change.
import concurrently from "concurrently";

const port = Number(process.env.PORT ?? 4000);
const address = `http://127.0.0.1:${port}`;
const apiPort = String(port + 1);

const { result } = concurrently(
  [
    {
      name: "api",
      command: "tsx watch --clear-screen=false apps/cli/src/main.ts serve",
      env: { PORT: apiPort, HEDGEROW_PUBLIC_URL: address },
    },
    {
      name: "web",
      command: `next dev --hostname 127.0.0.1 --port ${port}`,
      cwd: "apps/web",
      env: { HEDGEROW_DEV_API: `http://127.0.0.1:${apiPort}`, NEXT_TELEMETRY_DISABLED: "1" },
    },
  ],
  { killOthersOn: ["failure", "success"] },
);
await result.catch(() => {
  process.exitCode = 1;
});
