import { resetPassword } from "@hedgerow/core/admin";
import { apiKeys, invitations } from "@hedgerow/db/schema";
import { templates } from "@hedgerow/language/templates";
import { compileModel } from "@hedgerow/solver";
import { eq } from "drizzle-orm";
import { describe, expect, it } from "vitest";
import { connect } from "./client";
import { PASSWORD, startTestServer } from "./harness";

const server = await startTestServer({ worker: false, examples: true });
const { stranger } = server;

const post = (path, body) =>
  fetch(server.url + path, {
    method: "POST",
    headers: { "content-type": "application/json", origin: server.url },
    body: JSON.stringify(body),
  });

/** A client with the session's cookie, or undefined if signing in fails. */
async function signIn(email, password = PASSWORD) {
  const response = await post("/api/auth/sign-in/email", { email, password });
  const cookie = response.headers.getSetCookie().map((line) => line.split(";")[0]);
  return response.ok ? connect(server.url, undefined, { cookie: cookie.join("; ") }) : undefined;
}

const WATCH = "subscription($id: ID!) { teamChanged(id: $id) { kind } }";
async function openSubscription(client, id) {
  const events = client.subscribe(WATCH, { id });
  expect((await events.next()).value.data.teamChanged.kind).toBe("CATCH_UP");
  return events;
}
async function lastWords(events) {
  const heard = [];
  for await (const { data, errors } of events)
    heard.push(errors?.[0].extensions.code ?? data.teamChanged.kind);
  return heard;
}
const past = { expiresAt: new Date(Date.now() - 1000) };

describe("the first owner", () => {
  it("comes by a link that works once, and finds the examples", async () => {
    const token = new URL(server.firstOwnerLink).searchParams.get("token");
    const join = (email, password = PASSWORD) => ({ token, email, password });
    expect(await stranger.refuse("acceptInvitation", join("first@example.org", "short"))).toMatchObject({
      issues: [{ path: "password" }],
    });
    const tries = await Promise.allSettled(
      ["first", "second"].map((name) =>
        stranger.mutate("acceptInvitation", join(`${name}@example.org`), "teamId"),
      ),
    );
    expect(tries.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);

    const owner = await signIn(tries[0].status === "fulfilled" ? "first@example.org" : "second@example.org");
    const { teams } = await owner.ask(`{ viewer { teams { name role scenarios { nodes {
      example latestRun { status } variants { nodes { issues { message } latestRun { status } } } } } } } }`);
    expect(teams).toMatchObject([{ name: "Examples", role: "OWNER" }]);
    const queued = { latestRun: { status: "QUEUED" } };
    expect(teams[0].scenarios.nodes).toEqual(
      [...server.core.models, ...templates.slice(0, 2).map(({ text }) => compileModel(text))]
        .flatMap((model) => model.examples)
        .map(({ slug, variants }) => ({
          example: slug,
          ...queued,
          variants: { nodes: variants.map(() => ({ issues: [], ...queued })) },
        })),
    );
  });

  it("is the only way in without an invitation", async () => {
    const newcomer = { email: "new@example.org", password: PASSWORD, name: "New" };
    expect((await post("/api/auth/sign-up/email", newcomer)).status).toBe(404);
    expect((await stranger.refuse("acceptInvitation", { token: "guess", ...newcomer })).code).toBe(
      "NOT_FOUND",
    );
    expect(await signIn(newcomer.email)).toBeUndefined();
  });
});

describe("teams", () => {
  let count = 0;
  async function team() {
    const name = `Team ${++count}`;
    return {
      owner: await server.user(`owner${count}`, name),
      editor: await server.user(`editor${count}`, name),
    };
  }

  it("invite by links that expire, can be withdrawn and can be bound to an address", async () => {
    const { owner } = await team();
    const invite = (more) =>
      owner.mutate(
        "createInvitation",
        { teamId: owner.teamId, role: "VIEWER", ...more },
        "token invitation { id }",
      );
    const account = { email: "guest@example.org", password: PASSWORD };

    const [expired, withdrawn, bound] = [
      await invite(),
      await invite(),
      await invite({ email: "Guest@example.org" }),
    ];
    await server.core.db.update(invitations).set(past).where(eq(invitations.id, expired.invitation.id));
    await owner.ask("mutation($id: ID!) { revokeInvitation(id: $id) { id } }", withdrawn.invitation);
    for (const { token } of [expired, withdrawn]) {
      expect((await stranger.refuse("acceptInvitation", { token, ...account })).code).toBe("NOT_FOUND");
    }
    const asAnother = { ...account, token: bound.token, email: "another@example.org" };
    expect((await stranger.refuse("acceptInvitation", asAnother)).message).toContain(
      "is for guest@example.org",
    );
    await stranger.mutate("acceptInvitation", { token: bound.token, ...account }, "teamId");
    expect((await (await signIn(account.email)).ask("{ viewer { teams { id role } } }")).teams).toEqual([
      { id: owner.teamId, role: "VIEWER" },
    ]);
  });

  it("always keep an owner, even when two step down at once", async () => {
    const { owner, editor } = await team();
    const { teamId } = owner;
    expect((await owner.refuse("removeMember", { teamId, userId: owner.userId })).message).toContain(
      "needs an owner",
    );
    await owner.mutate("setMemberRole", { teamId, userId: editor.userId, role: "OWNER" }, "role");
    const steps = [owner, editor].map((who) =>
      who.mutate("setMemberRole", { teamId, userId: who.userId, role: "VIEWER" }, "role"),
    );
    expect((await Promise.allSettled(steps)).map(({ status }) => status).sort()).toEqual([
      "fulfilled",
      "rejected",
    ]);
  });

  it("end a removed member's access at once, tokens and subscriptions included", async () => {
    const { owner, editor } = await team();
    const { teamId } = owner;
    const events = await openSubscription(editor, teamId);
    await owner.mutate("removeMember", { teamId, userId: editor.userId }, "role");
    expect(await lastWords(events)).toEqual(["NOT_FOUND"]);
    expect((await editor.refusal("query($teamId: ID!) { team(id: $teamId) { id } }", { teamId })).code).toBe(
      "NOT_FOUND",
    );
  });

  it("give tokens that show once, expire and can be revoked", async () => {
    const { owner } = await team();
    const make = (who, more) =>
      who.mutate("createApiToken", { name: "Script", ...more }, "secret token { id }");
    const revoked = await make(owner);
    const events = await openSubscription(connect(server.url, revoked.secret), owner.teamId);
    await owner.ask("mutation($id: ID!) { revokeApiToken(id: $id) { id } }", revoked.token);
    expect(await lastWords(events)).toEqual(["UNAUTHENTICATED"]);

    const brief = await make(owner, { expiresAt: new Date(Date.now() + 3_600_000) });
    expect(JSON.stringify(await server.core.db.select().from(apiKeys))).not.toContain(brief.secret);
    expect(
      (await connect(server.url, brief.secret).refuse("createApiToken", { name: "For ever" })).message,
    ).toContain("cannot outlive");
    await server.core.db.update(apiKeys).set(past).where(eq(apiKeys.id, brief.token.id));
    for (const { secret } of [revoked, brief]) {
      expect((await connect(server.url, secret).refusal("{ viewer { id } }")).code).toBe("UNAUTHENTICATED");
    }
  });

  it("let a password be changed or reset, which signs other browsers out", async () => {
    const { email } = (await team()).owner;
    const [here, there] = [await signIn(email), await signIn(email)];
    const newPassword = "another long password";
    expect(await here.refuse("changePassword", { currentPassword: "wrong", newPassword })).toMatchObject({
      issues: [{ path: "currentPassword" }],
    });
    await here.mutate("changePassword", { currentPassword: PASSWORD, newPassword });
    expect((await here.ask("{ viewer { email } }")).email).toBe(email);
    expect((await there.refusal("{ viewer { id } }")).code).toBe("UNAUTHENTICATED");
    expect(await signIn(email)).toBeUndefined();

    await resetPassword(server.core, { email, password: PASSWORD });
    expect((await here.refusal("{ viewer { id } }")).code).toBe("UNAUTHENTICATED");
    expect(await signIn(email)).toBeDefined();
  });
});
