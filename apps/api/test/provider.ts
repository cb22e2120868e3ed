import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import Provider from "oidc-provider";

/** A real OpenID Connect provider on loopback. It signs in whoever types one of the names in `people`. */
export async function startProvider(people) {
  const http = createServer((_, response) => response.writeHead(503).end());
  await once(http.listen(0, "127.0.0.1"), "listening");
  const issuer = `http://127.0.0.1:${http.address().port}`;
  const settings = {
    name: "The Institute",
    issuer,
    clientId: "hedgerow",
    clientSecret: "a secret of the test",
  };

  async function interact(provider, request, response) {
    if (request.method === "GET")
      return response
        .writeHead(200, { "content-type": "text/html" })
        .end(
          '<link rel="icon" href="data:,"><form method="post"><input name="who" aria-label="Who"><button>Go on</button></form>',
        );
    const accountId = new URLSearchParams(await text(request)).get("who");
    if (!people[accountId])
      return provider.interactionFinished(request, response, { error: "access_denied" });
    const grant = new provider.Grant({ accountId, clientId: settings.clientId });
    grant.addOIDCScope("openid email profile");
    return provider.interactionFinished(request, response, {
      login: { accountId },
      consent: { grantId: await grant.save() },
    });
  }

  return {
    settings,
    /** It answers 503 until Hedgerow's address is registered. */
    register(hedgerowUrl) {
      const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
      const provider = new Provider(issuer, {
        clients: [
          {
            client_id: settings.clientId,
            client_secret: settings.clientSecret,
            redirect_uris: [`${hedgerowUrl}/api/auth/callback/sso`],
          },
        ],
        jwks: { keys: [privateKey.export({ format: "jwk" })] },
        cookies: { keys: ["a key of the test"] },
        claims: { email: ["email", "email_verified"], profile: ["name"] },
        features: { devInteractions: { enabled: false } },
        ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
        findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...people[sub] }) }),
      });
      const serve = provider.callback();
      http.removeAllListeners("request");
      http.on("request", (request, response) =>
        request.url.startsWith("/interaction/")
          ? interact(provider, request, response)
          : serve(request, response),
      );
    },
    close: () => http.close().closeAllConnections(),
  };
}
