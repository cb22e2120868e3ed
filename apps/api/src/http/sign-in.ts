import type { Core } from "@hedgerow/core";
import { limitSignIn } from "@hedgerow/core/rates";
import { fromNodeHeaders } from "better-auth/node";
import { type Response as ExpressResponse, type Request, Router } from "express";
import { signInBody } from "./body";
import { HttpError } from "./errors";
import { visitorOf } from "./request";

/** Passes better-auth's answer on, but for the session's token, which belongs in the cookie alone. */
async function relay(answer: Response, response: ExpressResponse): Promise<void> {
  if (answer.status >= 500) throw new Error(`better-auth answered ${answer.status}.`);
  const body: unknown = JSON.parse(await answer.text(), (key, value) =>
    key === "token" ? undefined : value,
  );
  for (const line of answer.headers.getSetCookie()) response.append("set-cookie", line);
  response.status(answer.status).json(body);
}

/** better-auth's routes for sessions. Its others stay closed, since core alone changes accounts and teams. */
export function signInRoutes(core: Core): Router {
  const { api } = core.auth;
  const from = ({ headers }: Request) => ({ headers: fromNodeHeaders(headers), asResponse: true }) as const;
  return Router()
    .post("/api/auth/sign-in/email", signInBody, async (request, response) => {
      const { email, password, rememberMe } = request.body ?? {};
      if (typeof email !== "string" || typeof password !== "string") {
        throw new HttpError(400, 'Send { "email": "…", "password": "…" } as application/json.');
      }
      const body = { email: email.trim(), password, rememberMe: rememberMe !== false };
      const signIn = (): Promise<Response> => api.signInEmail({ ...from(request), body });
      await relay(await limitSignIn(core, { email, address: visitorOf(request).address }, signIn), response);
    })
    .post("/api/auth/sign-out", async (request, response) =>
      relay(await api.signOut(from(request)), response),
    )
    .get("/api/auth/get-session", async (request, response) =>
      relay(await api.getSession(from(request)), response),
    );
}
