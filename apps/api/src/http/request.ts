import type { IncomingHttpHeaders } from "node:http";
import { isIPv6 } from "node:net";
import type { Core } from "@hedgerow/core";
import { authenticate, type UserCaller } from "@hedgerow/core/access";
import { RequestRates } from "@hedgerow/core/rates";
import { fromNodeHeaders } from "better-auth/node";
import type { Request, RequestHandler, Response } from "express";
import { Context } from "../context";
import { Meter } from "./limits/meter";
import { noteInLog } from "./request-log";
import { upgradeHeadOf } from "./upgrades";

export interface Visitor {
  /** Undefined for a stranger. */
  user: UserCaller | undefined;
  /** What limits count by. */
  address: string;
}

const visitors = new WeakMap<Request, Visitor>();

/** One subscriber holds a whole /64 of IPv6, so its addresses count as one. */
function networkOf(address: string): string {
  const plain = address.replace(/^::ffff:(?=\d+\.)|%.*$/gi, "");
  // Some proxies add the client's port, which differs with every connection.
  if (!isIPv6(plain)) return plain.replace(/:\d+$/, "");
  const [head = [], tail = []] = plain.split("::").map((part) => part.split(":").filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill("0"), ...tail];
  const network = groups.slice(0, 4).map((group) => Number.parseInt(group, 16).toString(16));
  return `${network.join(":")}::/64`;
}

/** Finds out who is asking, renews their session and counts the request. */
export type Identify = (
  headers: IncomingHttpHeaders,
  address: string,
  onUser?: (userId: string) => void,
  setCookie?: (line: string) => void,
) => Promise<Visitor>;

export function createIdentify(core: Core): Identify {
  const rates = new RequestRates(core.limits);
  return async (headers, address, onUser, setCookie) => {
    const user = await authenticate(core, fromNodeHeaders(headers), setCookie);
    if (user) onUser?.(user.userId);
    await rates.count(user, address);
    return { user, address };
  };
}

/** Acts before a request's body is read. */
export function identifyVisitor(identify: Identify): RequestHandler {
  return async (request, response, next) => {
    const note = (user: string): void => noteInLog(response, { user });
    const setCookie = (line: string): void => void response.append("set-cookie", line);
    const address = networkOf(request.ip ?? "");
    visitors.set(
      request,
      await identify(request.headers, address, note, upgradeHeadOf(request) ? undefined : setCookie),
    );
    next();
  };
}

/** For any route under /graphql or /api. */
export function visitorOf(request: Request): Visitor {
  const visitor = visitors.get(request);
  if (!visitor) throw new Error("This route lies outside /graphql and /api.");
  return visitor;
}

export class RequestContext extends Context {
  readonly address: string;
  /** Each event of a subscription gets a new one. */
  meter: Meter = new Meter();

  constructor(core: Core, { user, address }: Visitor, signal: AbortSignal) {
    super(core, user, signal);
    this.address = address;
  }
}

/** Aborts when the answer has been sent, or the client goes away. */
export function endingWith(response: Response): AbortController {
  const ending = new AbortController();
  if (response.closed) ending.abort();
  else response.once("close", () => ending.abort());
  return ending;
}

export function contextFor(core: Core, request: Request, response: Response): RequestContext {
  return new RequestContext(core, visitorOf(request), endingWith(response).signal);
}
