import { type Core, unauthenticated } from "@hedgerow/core";
import { limitLinkGuesses } from "@hedgerow/core/rates";
import { CALLBACK_PATH, openSignOn } from "@hedgerow/core/sign-on";
import { fromNodeHeaders } from "better-auth/node";
import { type Response as ExpressResponse, type RequestHandler, Router } from "express";
import { signInBody } from "./body";
import { HttpError } from "./errors";
import { neverCache } from "./headers";
import { visitorOf } from "./request";

const textOf = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);

function passCookies(answer: Response, response: ExpressResponse): void {
  for (const line of answer.headers.getSetCookie()) response.append("set-cookie", line);
}

interface Guards {
  identify: RequestHandler;
  refuseForged: RequestHandler;
}

export function singleSignOnRoutes(core: Core, { identify, refuseForged }: Guards): Router {
  const router = Router();
  const signOn = openSignOn(core);
  if (!signOn) return router;
  const { publicUrl } = core;
  /** A link must not be able to send a user on to another site. */
  const ownPage = (given: unknown, otherwise: string): string => {
    const path = textOf(given) ?? otherwise;
    const url = URL.canParse(path, publicUrl) ? new URL(path, publicUrl) : undefined;
    return url?.origin === new URL(publicUrl).origin ? url.href : publicUrl + otherwise;
  };

  router.post(
    "/api/auth/sign-in/sso",
    neverCache,
    refuseForged,
    identify,
    signInBody,
    async (request, response) => {
      const { next, back, invitation, connect } = request.body ?? {};
      const { user, address } = visitorOf(request);
      if (connect && user?.credential.kind !== "session") throw unauthenticated();
      // The provider sends the browser back there, where a cookie from any other name would not arrive.
      if ((request.get("origin") ?? publicUrl) !== publicUrl)
        throw new HttpError(400, `Single sign-on works only at ${publicUrl}. Open Hedgerow there.`);
      const asked = {
        next: ownPage(next, "/"),
        back: ownPage(back, "/sign-in/"),
        invitation: textOf(invitation),

        connect: Boolean(connect),
      };
      const begin = (): Promise<Response> => signOn.begin(fromNodeHeaders(request.headers), asked);
      const answer = await (asked.invitation === undefined
        ? begin()
        : limitLinkGuesses(core, address, begin));
      if (!answer.ok)
        throw new HttpError(
          502,
          `${core.singleSignOn?.name} cannot be reached just now. The server's log has the cause.`,
        );
      passCookies(answer, response);
      const { url } = (await answer.json()) as { url: string };
      response.json({ url });
    },
  );

  // It comes from the provider's site by design. Its state, which a cookie must match, stands against forgery.
  router.get(CALLBACK_PATH, neverCache, identify, async (request, response) => {
    const query = Object.fromEntries(new URL(request.originalUrl, publicUrl).searchParams);
    const answer = await signOn.finish(fromNodeHeaders(request.headers), query);
    passCookies(answer, response);
    response.redirect(ownPage(answer.headers.get("location"), "/sign-in/?error=internal_server_error"));
  });
  return router;
}
