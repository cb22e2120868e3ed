import { setImmediate as nextTurn } from "node:timers/promises";
import { GraphQLError, type GraphQLResolveInfo, responsePathAsArray } from "graphql";
import { overLimit, REQUEST_LIMITS } from "./sizes";

/** The cost that one request may work through before others get a turn. */
const COST_A_TURN = 10_000;

/** Adds up what an answer really costs, since no estimate knows how long the lists and values are. */
export class Meter {
  private spent = 0;
  private booked = 0;
  private turn: Promise<void> | undefined;
  private line: Promise<unknown> = Promise.resolve();
  private refusal: GraphQLError | undefined;

  spend(cost: number, { path, fieldNodes }: GraphQLResolveInfo): void {
    this.spent += cost;
    if (this.spent <= REQUEST_LIMITS["the cost of an answer"]) return;
    // One error with a path serves every field that is left: GraphQL passes it on as it is.
    const originalError = this.refusal?.originalError ?? overLimit("the cost of an answer");
    this.refusal ??= new GraphQLError(originalError.message, {
      nodes: fieldNodes,
      path: responsePathAsArray(path),
      originalError,
    });
    throw this.refusal;
  }

  /** Books work that is about to start, and gives what it must wait for. A small answer never waits. */
  book(cost: number): Promise<void> | undefined {
    if (this.booked >= COST_A_TURN) {
      this.booked = 0;
      this.turn = Promise.resolve(this.turn).then(() => nextTurn());
    }
    this.booked += cost;
    return this.turn;
  }

  /** Runs dear work one piece at a time, so that one request never takes all the database's connections. */
  inLine<Value>(work: () => Value): Promise<Value> {
    const done = this.line.then(work);
    this.line = done.then(
      () => nextTurn(),
      () => nextTurn(),
    );
    return done;
  }
}
