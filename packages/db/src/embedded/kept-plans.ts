import { type messages, type PGlite, parse, protocol, type Transaction } from "@electric-sql/pglite";
import { nameOfPrepared } from "../prepared";

/** Tables are analysed seldom here, and a plan that was made for a small one must not stay while it grows. */
const USES_A_PLAN = 500;

interface Kept {
  parameterTypes: number[];
  /** Has the names and types of the columns. */
  description: messages.BackendMessage[];
  uses: number;
}

type Query = Transaction["query"];

/** PGlite parses and plans every statement anew. This is as much of it as Drizzle calls, and keeps those that are `prepared`. */
export function keepingPlans(client: PGlite): PGlite {
  const { serialize } = protocol;
  const kept = new Map<string, Kept>();
  const send = (message: Uint8Array): Promise<messages.BackendMessage[]> =>
    client.execProtocolStream(message, { syncToFs: false });

  async function keep(name: string, text: string): Promise<Kept> {
    kept.delete(name);
    await send(serialize.close({ type: "S", name }));
    await send(serialize.parse({ name, text }));
    const description = await send(serialize.describe({ type: "S", name }));
    const plan = { description, parameterTypes: parse.parseDescribeStatementResults(description), uses: 0 };
    kept.set(name, plan);
    return plan;
  }

  const run = (name: string, ...[text, parameters = [], options]: Parameters<Query>): Promise<unknown> =>
    client.runExclusive(async () => {
      try {
        let plan = kept.get(name);
        if (!plan || ++plan.uses > USES_A_PLAN) plan = await keep(name, text);
        const values = plan.parameterTypes.map((type, index) => {
          const value = parameters[index];
          return value === null || value === undefined ? null : (client.serializers[type] ?? String)(value);
        });
        await send(serialize.bind({ statement: name, values }));
        const rows = await send(serialize.execute({}));
        return parse.parseResults(plan.description.concat(rows), client.parsers, options)[0];
      } finally {
        // Outside a transaction, this is what commits.
        await send(serialize.sync());
      }
    });

  const query = (...statement: Parameters<Query>): Promise<unknown> => {
    const name = nameOfPrepared(statement[0]);
    return name && client.ready
      ? client._runExclusiveTransaction(() => run(name, ...statement))
      : client.query(...statement);
  };
  const within = (tx: Transaction): object => ({
    query(...statement: Parameters<Query>) {
      const name = nameOfPrepared(statement[0]);
      return name && !tx.closed ? run(name, ...statement) : tx.query(...statement);
    },
  });
  const transaction = (task: (tx: object) => Promise<unknown>): Promise<unknown> =>
    client.transaction((tx) => task(within(tx)));
  return { query, transaction } as PGlite;
}
