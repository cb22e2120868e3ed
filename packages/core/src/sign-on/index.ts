import { betterAuth } from "better-auth";
import { APIError, getOAuthState } from "better-auth/api";
import { genericOAuth } from "better-auth/plugins/generic-oauth";
import { type AuthSettings, type SingleSignOnSettings, sessionOptions } from "../auth";
import type { Core } from "../core";
import { findOpen } from "../teams/invitations";
import {
  accountIdOf,
  admit,
  type Identity,
  isConnected,
  type Joining,
  PROVIDER,
  SignOnRefusal,
} from "./admit";

export const CALLBACK_PATH = `/api/auth/callback/${PROVIDER}`;

export interface SignOnRequest {
  /** Where the browser goes afterwards, and where if it is refused. */
  next: string;
  back: string;
  /** The token of an invitation to use up. */
  invitation?: string;
  /** Connects the identity to the account that is signed in. */
  connect?: boolean;
}

export interface SignOn {
  /** Answers with the provider's `url`, and with the cookie that ties its answer to this browser. */
  begin(headers: Headers, request: SignOnRequest): Promise<Response>;
  /** Answers the provider's call to `CALLBACK_PATH` with a redirect. */
  finish(headers: Headers, query: Record<string, string>): Promise<Response>;
}

export async function usesSingleSignOn({ db, singleSignOn }: Core, userId: string): Promise<boolean> {
  return singleSignOn !== undefined && isConnected(db, singleSignOn.issuer, userId);
}

/** Hedgerow asks the provider for nothing later, so it keeps none of its tokens. */
const withoutTokens = async (): Promise<{ data: object }> => ({
  data: { accessToken: null, refreshToken: null, idToken: null },
});

async function admitOrTurnBack(core: Core, identity: Identity): Promise<void> {
  const state = await getOAuthState();
  // better-auth itself connects an identity to the account that asked for it.
  if (state?.link) return;
  try {
    await admit(core, identity, state?.joining as Joining | undefined);
  } catch (error) {
    if (!(error instanceof SignOnRefusal)) core.log.error({ err: error }, "A single sign-on failed");
    const back = new URL(state?.errorURL ?? "/sign-in/", core.publicUrl);
    back.searchParams.set("error", error instanceof SignOnRefusal ? error.code : "internal_server_error");
    throw new APIError("FOUND", undefined, { location: back.href });
  }
}

// The return type is inferred, because the plugin shapes it.
function createProviderAuth(core: Core, settings: SingleSignOnSettings & AuthSettings) {
  const { issuer, clientId, clientSecret, publicUrl, log } = settings;
  return betterAuth({
    ...sessionOptions(core.db, settings),
    // What goes wrong between the two servers is for the operator to mend.
    logger: { level: "warn", log: (_, message) => log.warn({ source: "single sign-on" }, message) },
    onAPIError: { errorURL: `${publicUrl}/sign-in/` },
    account: {
      updateAccountOnSignIn: false,
      // A signed-in user may connect any identity that they can sign in with. All else is for `admit` to decide.
      accountLinking: {
        disableImplicitLinking: true,
        allowDifferentEmails: true,
        trustedProviders: [PROVIDER],
      },
    },
    databaseHooks: { account: { create: { before: withoutTokens }, update: { before: withoutTokens } } },
    plugins: [
      genericOAuth({
        config: [
          {
            providerId: PROVIDER,
            discoveryUrl: `${issuer}/.well-known/openid-configuration`,
            requireIdTokenVerification: true,
            clientId,
            clientSecret,
            // The one way that the standard obliges every provider to accept.
            authentication: clientSecret ? "basic" : undefined,
            scopes: ["openid", "email", "profile"],
            disableSignUp: true,
            accountSubject: ({ profile }) => accountIdOf(issuer, String(profile.sub)),
            // The one step between the check of the ID token and the search for the account.
            async mapProfileToUser({ sub, email, emailVerified, name }) {
              if (!sub) throw new Error("The provider named no subject.");
              const claims = { email: email ?? undefined, emailVerified: emailVerified === true, name };
              await admitOrTurnBack(core, { issuer, subject: String(sub), ...claims });
              return {};
            },
          },
        ],
      }),
    ],
  });
}

/** Apart from `core.auth`, so that a provider that is away holds up no start and no password. */
export function openSignOn(core: Core): SignOn | undefined {
  if (!core.singleSignOn) return undefined;
  const { api } = createProviderAuth(core, core.singleSignOn);
  return {
    async begin(headers, { next, back, invitation, connect }) {
      const body = { provider: PROVIDER, callbackURL: next, errorCallbackURL: back, disableRedirect: true };
      if (connect) return api.linkSocialAccount({ headers, body, asResponse: true });
      const joining: Joining | undefined =
        invitation === undefined
          ? undefined
          : {
              invitationId: (await findOpen(core.db, { token: invitation })).id,
            };
      return api.signInSocial({ headers, body: { ...body, additionalData: { joining } }, asResponse: true });
    },
    finish: (headers, query) =>
      api.callbackOAuth({ method: "GET", headers, query, params: { id: PROVIDER }, asResponse: true }),
  };
}
