import { resetPassword } from "@hedgerow/core/admin";
import { accounts, users } from "@hedgerow/db/schema";
import { afterAll, describe, expect, it, vi } from "vitest";
import { singleSignOn } from "../../cli/src/server/environment";
import { connect } from "./client";
import { PASSWORD, startTestServer } from "./harness";
import { startProvider } from "./provider";

const person = (name, verified = true) => ({ name, email: `${name}@example.org`, email_verified: verified });
const provider = await startProvider({
  ada: person("ada"),
  ben: person("ben"),
  owner: person("owner"),
  successor: person("owner"),
  doubtful: person("owner", false),
  unverified: person("eva", false),
  carl: person("carl"),
  nameless: {},
});
afterAll(provider.close);
const server = await startTestServer({ worker: false, singleSignOn: provider.settings });
const owner = await server.user("owner", "Energy");
const { teamId } = owner;
const invite = async (email) =>
  (await owner.mutate("createInvitation", { teamId, role: "VIEWER", email }, "token")).token;

/** Keeps cookies, as a browser does. */
function newBrowser() {
  const jar = new Map();
  const cookie = () => [...jar].map((pair) => pair.join("=")).join("; ");
  async function visit(url, { headers, ...options } = {}) {
    const answer = await fetch(url, {
      ...options,
      redirect: "manual",
      headers: { ...headers, cookie: cookie() },
    });
    for (const line of answer.headers.getSetCookie()) jar.set(.../^(.*?)=(.*?);/.exec(line).slice(1));
    return answer;
  }
  const post = (route, body, origin = server.url) =>
    visit(`${server.url}/api/auth/${route}`, {
      method: "POST",
      headers: { "content-type": "application/json", origin },
      body: JSON.stringify(body),
    });
  /** Goes through the provider, and gives the address that it sends the browser back to. */
  async function authorise(who, request = {}) {
    let { url } = await (await post("sign-in/sso", request)).json();
    while (!url.startsWith(server.url)) {
      const form = url.includes("/interaction/") && { method: "POST", body: new URLSearchParams({ who }) };
      url = new URL((await visit(url, form || {})).headers.get("location"), url).href;
    }
    return url;
  }
  const api = () => connect(server.url, undefined, { cookie: cookie() });
  async function finish(url) {
    const page = new URL(
      (await visit(url, { headers: { "sec-fetch-site": "cross-site" } })).headers.get("location"),
    );
    const { data } = await api().send("{ viewer { email } }");
    return {
      page: page.origin === server.url ? page.pathname : page.href,
      error: page.searchParams.get("error"),
      as: data?.viewer.email,
    };
  }
  return {
    post,
    api,
    authorise,
    finish,
    signOn: async (who, request) => finish(await authorise(who, request)),
  };
}
const signOn = (who, request) => newBrowser().signOn(who, request);
const signedIn = (name, page = "/") => ({ page, error: null, as: `${name}@example.org` });
const refused = (error, page = "/sign-in/") => ({ page, error, as: undefined });

describe("single sign-on", () => {
  it("says so while the provider is away, and works once it is back", async () => {
    expect(await server.stranger.ask("{ singleSignOn }")).toBe("The Institute");
    const away = await newBrowser().post("sign-in/sso", {});
    expect([away.status, (await away.json()).message]).toEqual([
      502,
      expect.stringContaining("The Institute"),
    ]);
    provider.register(server.url);
    expect((await newBrowser().post("sign-in/sso", {})).status).toBe(200);
  });

  it("makes no account without an invitation", async () => {
    expect(await signOn("ada")).toEqual(refused("not_invited"));
    expect(await signOn("nobody")).toEqual(refused("access_denied"));
    expect((await newBrowser().post("sign-in/sso", { invitation: "made up" })).status).toBe(404);
    expect(await server.core.db.$count(users)).toBe(1);
  });

  it("joins by an invitation once, and signs in from then on", async () => {
    const invitation = await invite();
    const [ada, ben] = [newBrowser(), newBrowser()];
    const late = await ben.authorise("ben", { invitation, back: "/join/" });
    expect(await ada.signOn("ada", { invitation })).toEqual(signedIn("ada"));
    expect(await ben.finish(late)).toEqual(refused("link_used", "/join/"));
    expect(await ada.api().ask("{ viewer { name hasPassword usesSingleSignOn teams { id role } } }")).toEqual(
      {
        name: "ada",
        hasPassword: false,
        usesSingleSignOn: true,
        teams: [{ id: teamId, role: "VIEWER" }],
      },
    );
    expect(await signOn("ada", { next: "/team/" })).toEqual(signedIn("ada", "/team/"));
    expect(await signOn("ada", { next: "//elsewhere.example.org/" })).toEqual(signedIn("ada"));
    const stored = await server.core.db.select().from(accounts);
    expect(stored.flatMap((row) => row.accessToken ?? row.idToken ?? row.refreshToken ?? [])).toEqual([]);
  });

  it("gives a bound invitation only to its address, verified", async () => {
    const invitation = await invite("eva@example.org");
    expect(await signOn("ben", { invitation })).toEqual(refused("other_address"));
    expect(await signOn("unverified", { invitation })).toEqual(refused("unverified_address"));
    expect(await signOn("nameless", { invitation })).toEqual(refused("no_address"));
  });

  it("takes an account by its address only if both sides vouch for it, and only once", async () => {
    expect(await signOn("doubtful")).toEqual(refused("not_connected"));
    expect(await signOn("doubtful", { invitation: await invite() })).toEqual(refused("not_connected"));
    expect(await signOn("owner")).toEqual(signedIn("owner"));
    expect(await signOn("successor")).toEqual(refused("not_connected"));
  });

  it("is connected to an account with a claimed address only from inside it", async () => {
    const account = { email: "carl@example.org", password: PASSWORD };
    await server.stranger.mutate("acceptInvitation", { token: await invite(), ...account }, "teamId");
    expect(await signOn("carl")).toEqual(refused("not_connected"));
    const browser = newBrowser();
    expect((await browser.post("sign-in/sso", { connect: true })).status).toBe(401);
    await browser.post("sign-in/email", account);
    expect(await browser.signOn("carl", { connect: true, next: "/account/" })).toEqual(
      signedIn("carl", "/account/"),
    );
    expect(await signOn("carl")).toEqual(signedIn("carl"));
  });

  it("holds for the browser that began it, once, and cannot be begun from another site", async () => {
    const browser = newBrowser();
    expect(await newBrowser().finish(await newBrowser().authorise("ada"))).toEqual(refused("state_mismatch"));
    const back = await browser.authorise("ada");
    await browser.finish(back);
    expect((await browser.finish(back)).error).toBe("state_mismatch");
    expect((await newBrowser().post("sign-in/sso", {}, "https://elsewhere.example.org")).status).toBe(403);
  });

  it("leaves the operator able to give such a user a password", async () => {
    const account = { email: "ada@example.org", password: PASSWORD };
    expect((await newBrowser().post("sign-in/email", account)).status).toBe(401);
    await resetPassword(server.core, account);
    expect((await newBrowser().post("sign-in/email", account)).status).toBe(200);
    expect(await signOn("ada")).toEqual(signedIn("ada"));
  });

  it("is set up by the environment, whole or not at all", () => {
    expect(singleSignOn()).toBeUndefined();
    vi.stubEnv("HEDGEROW_OIDC_ISSUER", "http://login.example.org");
    expect(singleSignOn).toThrow("HTTPS");
    vi.stubEnv("HEDGEROW_OIDC_ISSUER", "https://login.example.org/staff/");
    expect(singleSignOn).toThrow("HEDGEROW_OIDC_CLIENT_ID");
    vi.stubEnv("HEDGEROW_OIDC_CLIENT_ID", "hedgerow");
    expect(singleSignOn()).toEqual({
      issuer: "https://login.example.org/staff",
      clientId: "hedgerow",
      name: "login.example.org",
    });
    vi.unstubAllEnvs();
  });
});
