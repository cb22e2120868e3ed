import { EventEmitter, once, setMaxListeners } from "node:events";
import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { LIVENESS_PATH } from "./health";

function answer(response: ServerResponse, status: number, body: object, headers: object = {}): void {
  response
    .writeHead(status, { "content-type": "application/json", "cache-control": "no-store", ...headers })
    .end(JSON.stringify(body));
}

/** Lets requests through to the app between its start and its stop, and knows which are in flight. */
export class Traffic {
  private app: RequestListener | undefined;
  private inFlight = 0;
  private readonly events = new EventEmitter();
  private readonly stop = new AbortController();
  /** Tells subscriptions to end. */
  readonly stopping: AbortSignal = this.stop.signal;

  constructor() {
    setMaxListeners(0, this.stopping);
  }

  open(app: RequestListener): void {
    this.app = app;
  }

  handle(request: IncomingMessage, response: ServerResponse): void {
    if (request.url?.split("?")[0] === LIVENESS_PATH) answer(response, 200, { status: "ok" });
    else if (!this.app || this.stopping.aborted) {
      const status = this.stopping.aborted ? "stopping" : "starting";
      const errors = [
        { message: `Hedgerow is ${status}. Try again shortly.`, extensions: { code: "UNAVAILABLE" } },
      ];
      answer(response, 503, { status, errors }, { "retry-after": "2", connection: "close" });
    } else {
      this.inFlight++;
      response.once("close", () => {
        if (--this.inFlight === 0) this.events.emit("idle");
      });
      this.app(request, response);
    }
  }

  /** Turns new requests away, ends subscriptions, and waits for the rest. Says how many did not finish. */
  async drain(seconds: number): Promise<number> {
    this.stop.abort();
    if (this.inFlight > 0) {
      await once(this.events, "idle", { signal: AbortSignal.timeout(seconds * 1000) }).catch(() => {});
    }
    return this.inFlight;
  }
}
