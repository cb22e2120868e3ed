import { IncomingMessage, type RequestListener, ServerResponse } from "node:http";
import type { Socket } from "node:net";
import type { Duplex } from "node:stream";

/**
 * A server that takes upgrades is handed all of them, without their bodies. Java's client and `curl --http2`
 * offer one to HTTP/2 with each plain request, so this hides from Node any that is not to a WebSocket.
 */
export class OnlyWebSocketsUpgrade extends IncomingMessage {
  declare private asksToUpgrade: boolean;

  get upgrade(): boolean {
    return this.asksToUpgrade && this.method === "GET" && this.headers.upgrade?.toLowerCase() === "websocket";
  }

  set upgrade(asks: boolean) {
    this.asksToUpgrade = asks;
  }
}

const heads = new WeakMap<IncomingMessage, Buffer>();

/** What the client sent after the headers of its upgrade. Undefined for any other request. */
export const upgradeHeadOf = (request: IncomingMessage): Buffer | undefined => heads.get(request);

/** Sends an upgrade the way of every request, so that it meets the same guards, limits and log. */
export function asRequests(
  handle: RequestListener,
): (request: IncomingMessage, socket: Duplex, head: Buffer) => void {
  return (request, socket, head) => {
    heads.set(request, head);
    socket.on("error", () => socket.destroy());
    const response = new ServerResponse(request);
    response.shouldKeepAlive = false;
    response.assignSocket(socket as Socket);
    response.once("finish", () => (socket as Socket).destroySoon());
    handle(request, response);
  };
}
