import { isIPv6 } from "node:net";
import type { Core } from "@hedgerow/core";
import { authenticate, type UserCaller } from "@hedgerow/core/access";
import { RequestRates } from "@hedgerow/core/rates";
import { fromNodeHeaders } from "better-auth/node";
import type { Request, RequestHandler, Response } from "express";
import { Context } from "../context";
import { Meter } from "./limits/meter";
import { noteInLog } from "./request-log";

interface Visitor {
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

/** Finds out who is asking, renews their session and counts the request, all before its body is read. */
export function identifyVisitor(core: Core): RequestHandler {
  const rates = new RequestRates(core.limits);
  return async (request, response, next) => {
    const address = networkOf(request.ip ?? "");
    const setCookie = (line: string): void => void response.append("set-cookie", line);
    const user = await authenticate(core, fromNodeHeaders(request.headers), setCookie);
    visitors.set(request, { user, address });
    noteInLog(response, { user: user?.userId });
    await rates.count(user, address);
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

/** `ending` is aborted when the client goes away. */
export function contextFor(
  core: Core,
  request: Request,
  response: Response,
  ending: AbortController = new AbortController(),
): RequestContext {
  if (response.closed) ending.abort();
  else response.once("close", () => ending.abort());
  return new RequestContext(core, visitorOf(request), ending.signal);
}
