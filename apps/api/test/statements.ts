/** Counts the SQL statements of a server that is started with its `queryLogger`. */
export function statementCounter() {
  let statements = 0;
  return {
    queryLogger: { logQuery: () => statements++ },
    /** The fewest of three tries, since the queue and a token's last use add one now and then. */
    async count(request) {
      const counts = [];
      for (let attempt = 0; attempt < 3; attempt++) {
        statements = 0;
        await request();
        counts.push(statements);
      }
      return Math.min(...counts);
    },
  };
}
