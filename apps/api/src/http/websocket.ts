import { setMaxListeners } from "node:events";
import type { IncomingHttpHeaders } from "node:http";
import { type Core, unauthenticated } from "@hedgerow/core";
import type { RequestHandler } from "express";
import { type ExecutionArgs, type FormattedExecutionResult, parse } from "graphql";
import { CloseCode, handleProtocols, makeServer, type SubscribePayload } from "graphql-ws";
import { type WebSocket, WebSocketServer } from "ws";
import { isUnavailable, toPublicError } from "./errors";
import type { Engine } from "./graphql";
import { parseLimitedJson } from "./limits/json";
import { STRANGER_KILOBYTES } from "./limits/sizes";
import { admitOperation, isObject, readOperation } from "./operation";
import { type Identify, type Visitor, visitorOf } from "./request";
import { logOf } from "./request-log";
import { createTally, MOST_UNREAD_BYTES, PING_MS } from "./subscriptions";
import { upgradeHeadOf } from "./upgrades";

/** After either, clients connect again and repeat what was open. */
const [GOING_AWAY, TRY_AGAIN_LATER] = [1001, 1013];
const LONGEST_REASON = 110;
/** The library wants a document to tell a subscription by. Whatever it is, the answers come from `Results`. */
const ANY_SUBSCRIPTION = parse("subscription { any }");

type Results = AsyncIterableIterator<FormattedExecutionResult>;

interface Connection {
  socket: WebSocket;
  headers: IncomingHttpHeaders;
  address: string;
  log: Core["log"];
  /** Aborts when the socket closes, or is about to. */
  closing: AbortSignal;
  /** Queries and mutations, which a server that stops lets finish. */
  inFlight: Set<Promise<unknown>>;
  isAccepted: boolean;
}

/** A browser cannot set a socket's headers, so clients put them in `connectionParams`, each in its own way. */
function authorizationIn(params: Readonly<Record<string, unknown>> = {}): string | undefined {
  const given = Object.entries({ ...params, ...(isObject(params.headers) && params.headers) });
  const [, value] = given.find(([name]) => name.toLowerCase() === "authorization") ?? [];
  return typeof value === "string" && /^[ -~]+$/.test(value) ? value : undefined;
}

function closeFor({ socket, log }: Connection, error: unknown): void {
  const { status, message } = toPublicError(error, log);
  const refusal = status === 401 ? CloseCode.Unauthorized : CloseCode.BadRequest;
  socket.close(
    status >= 500 ? TRY_AGAIN_LATER : refusal,
    message.replace(/[^ -~]/g, "").slice(0, LONGEST_REASON),
  );
}

async function* answers(
  { schema, execute, watch }: Engine,
  connection: Connection,
  visitor: Visitor,
  payload: SubscribePayload,
  signal: AbortSignal,
): AsyncGenerator<FormattedExecutionResult> {
  const { log, inFlight } = connection;
  const given = readOperation(payload);
  const operation = admitOperation(schema, given, (label) =>
    log.info({ operation: label, user: visitor.user?.userId }, "Operation on a WebSocket"),
  );
  if (operation.parsed?.type === "subscription")
    return yield* watch({ ...given, ...operation.parsed }, visitor, signal, log);
  const answer = execute(operation, visitor, signal, payload.extensions?.idempotencyKey ?? undefined);
  inFlight.add(answer);
  yield (await answer.finally(() => inFlight.delete(answer))).result;
}

/** Each operation is identified, counted and limited afresh, exactly as a request would be. */
function resultsOf(
  engine: Engine,
  identify: Identify,
  connection: Connection,
  payload: SubscribePayload,
): Results {
  const { socket, headers, address, closing, log } = connection;
  const ending = new AbortController();
  closing.addEventListener("abort", () => ending.abort(), { signal: ending.signal });
  async function* all(): AsyncGenerator<FormattedExecutionResult> {
    try {
      const visitor = await identify(headers, address);
      if (!closing.aborted) yield* answers(engine, connection, visitor, payload, ending.signal);
    } catch (error) {
      const { message, extensions } = toPublicError(error, log);
      yield { errors: [{ message, extensions }] };
    } finally {
      ending.abort();
    }
  }
  const results = all();
  return {
    [Symbol.asyncIterator]() {
      return this;
    },
    async next() {
      const step = await results.next();
      if (!step.done && isUnavailable(step.value)) socket.close(TRY_AGAIN_LATER, "The database is away.");
      return step;
    },
    // A generator that waits for its next event would not notice.
    return() {
      ending.abort();
      return results.return(undefined);
    },
  };
}

/** GraphQL over a WebSocket, in the protocol of graphql-ws. */
export function webSocketHandler(core: Core, engine: Engine, identify: Identify): RequestHandler {
  const { schema, stopping } = engine;
  const count = createTally("a user's open WebSockets", core.limits.subscriptions);
  const sockets = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    maxPayload: core.limits.requestSize * 2 ** 20,
    handleProtocols,
  });
  const protocol = makeServer<Record<string, unknown>, Connection>({
    connectionInitWaitTimeout: 10_000,
    async onConnect({ connectionParams, extra: connection }) {
      const { socket, headers, address } = connection;
      connection.headers = {
        ...headers,
        authorization: authorizationIn(connectionParams) ?? headers.authorization,
      };
      try {
        const { user } = await identify(connection.headers, address);
        if (!user) throw unauthenticated();
        if (socket.readyState === socket.OPEN) socket.once("close", count(user.userId));
        connection.isAccepted = true;
      } catch (error) {
        closeFor(connection, error);
      }
      return connection.isAccepted;
    },
    onSubscribe: ({ extra }, _, payload) => ({
      schema,
      document: ANY_SUBSCRIPTION,
      rootValue: resultsOf(engine, identify, extra, payload),
    }),
    subscribe: ({ rootValue }: ExecutionArgs) => rootValue as never,
    // They are formatted already.
    onNext: (_, __, ___, ____, result) => result,
  });

  function serve(connection: Connection): void {
    const { socket } = connection;
    const closed = protocol.opened(
      {
        protocol: socket.protocol,
        send(text) {
          if (socket.bufferedAmount > MOST_UNREAD_BYTES) socket.terminate();
          if (socket.readyState === socket.OPEN) socket.send(text);
        },
        close: (code, reason) => socket.close(code, reason),
        onMessage: (receive) =>
          socket.on("message", async (data) => {
            if (stopping.aborted) return;
            try {
              parseLimitedJson(String(data));
              await receive(String(data));
            } catch (error) {
              closeFor(connection, error);
            }
          }),
      },
      connection,
    );
    let hasAnswered = true;
    socket.on("pong", () => {
      hasAnswered = true;
    });
    const pings = setInterval(() => {
      if (hasAnswered) socket.ping();
      else socket.terminate();
      hasAnswered = false;
    }, 2 * PING_MS);
    const leave = async (): Promise<void> => {
      await Promise.allSettled(connection.inFlight);
      setImmediate(() => socket.close(GOING_AWAY, "Hedgerow is stopping."));
      // A client that sleeps would never answer.
      setTimeout(() => socket.terminate(), 1000).unref();
    };
    if (stopping.aborted) void leave();
    stopping.addEventListener("abort", leave, { signal: connection.closing });
    socket.on("error", (error) => connection.log.debug({ err: error }, "A WebSocket failed"));
    socket.once("close", (code, reason) => {
      clearInterval(pings);
      void closed(code, String(reason));
    });
  }

  return (request, response, next) => {
    const head = upgradeHeadOf(request);
    if (!head) return next();
    const { headers, socket: raw } = request;
    const { address } = visitorOf(request);
    sockets.handleUpgrade(request, raw, head, (socket) => {
      response.statusCode = 101;
      const closing = new AbortController();
      setMaxListeners(0, closing.signal);
      socket.once("close", () => closing.abort());
      const connection: Connection = {
        socket,
        headers,
        address,
        log: logOf(response),
        closing: closing.signal,
        inFlight: new Set(),
        isAccepted: false,
      };
      // Only a user may send much.
      let bytes = 0;
      raw.on("data", ({ length }) => {
        bytes += length;
        if (!connection.isAccepted && bytes > STRANGER_KILOBYTES * 1024) socket.terminate();
      });
      serve(connection);
    });
  };
}
