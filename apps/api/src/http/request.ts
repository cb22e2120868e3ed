import type { Core } from "@hedgerow/core";
import { authenticate } from "@hedgerow/core/access";
import { fromNodeHeaders } from "better-auth/node";
import type { Request, Response } from "express";
import { Context } from "../context";

export async function contextFor(core: Core, request: Request, response: Response): Promise<Context> {
  const gone = new AbortController();
  response.once("close", () => gone.abort());
  return new Context(core, await authenticate(core, fromNodeHeaders(request.headers)), gone.signal);
}
