import { createLog } from "@hedgerow/core";
import { createToken, createUser } from "@hedgerow/core/admin";
import { models } from "@hedgerow/solver";
import { afterAll } from "vitest";
import { toyModel } from "../../../packages/solver/test/toy-model";
import { startServer } from "../src";
import { connect } from "./client";
import { freshDatabase } from "./databases";

export const PASSWORD = "a long enough password";

/** A real server on loopback, with the toy model beside the real ones. It lasts as long as the test file. */
export async function startTestServer(options = {}) {
  const database = await freshDatabase();
  const start = (more = {}) =>
    startServer({
      location: database.location,
      host: "127.0.0.1",
      port: 0,
      webFolder: import.meta.dirname,
      examples: false,
      worker: true,
      threads: 2,
      drainSeconds: 1,
      log: createLog(process.env.HEDGEROW_LOG_LEVEL ?? "error"),
      solver: { models: [...models, toyModel], worker: new URL("worker.ts", import.meta.url) },
      ...options,
      ...more,
    });
  let server = await start();
  afterAll(async () => {
    await server.close();
    await database.drop();
  });

  return {
    location: database.location,
    get core() {
      return server.core;
    },
    get url() {
      return server.url;
    },
    get firstOwnerLink() {
      return server.firstOwnerLink;
    },
    stranger: connect(server.url),
    /** On the same port, so that clients keep working. */
    async restart(more) {
      const port = Number(new URL(server.url).port);
      await server.close();
      server = await start({ port, ...more });
    },
    /** Makes `NAME@example.org`, who owns the team if it is new, and gives a client with their token. */
    async user(name, team, role = "editor") {
      const email = `${name}@example.org`;
      await createUser(server.core, { email, password: PASSWORD, team, role });
      const client = connect(server.url, await createToken(server.core, { email, name: "Tests" }));
      const { id, teams } = await client.ask("{ viewer { id teams { id name } } }");
      return { ...client, email, userId: id, teamId: teams.find((candidate) => candidate.name === team).id };
    },
  };
}
