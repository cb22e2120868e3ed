"use client";

import type { ReactNode } from "react";
import { mutate } from "@/kit/graphql/client";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { signIn, signInHref } from "@/kit/session/auth";
import { href, useParam } from "@/kit/ui/address";
import { ButtonLink } from "@/kit/ui/button";
import { Doorway } from "@/kit/ui/doorway";
import { Loaded, Loading } from "@/kit/ui/feedback";
import { Form } from "@/kit/ui/form";
import { Field, Input } from "@/kit/ui/inputs";
import { Muted, PageHeader } from "@/kit/ui/layout";
import { Link } from "@/kit/ui/link";
import { NewPasswordInput } from "./new-password";
import { ROLES } from "./roles";
import { SignOnButton, useProvider } from "./single-sign-on";

const OfferQuery = graphql(`
  query Offer($token: String!) { invitation(token: $token) { email firstOwner role teamName } }
`);
const WhoQuery = graphql(`query Who { viewer { name email } }`);
const Accept = graphql(`
  mutation Accept($input: AcceptInvitationInput!) { acceptInvitation(input: $input) { teamId } }
`);

interface JoinProps {
  token: string;
  offer: ResultOf<typeof OfferQuery>["invitation"];
  viewer?: ResultOf<typeof WhoQuery>["viewer"];
}

function Join({ token, offer, viewer }: JoinProps): ReactNode {
  const provider = useProvider();
  async function submit(read: (name: string) => string): Promise<void> {
    const account = viewer
      ? undefined
      : { name: read("name"), email: read("email"), password: read("password") };
    const input = { token, teamName: read("teamName") || undefined, ...account };
    const { acceptInvitation } = await mutate(Accept, { input });
    // The link is spent by now, so if signing in fails the way on is the sign-in page, where this leads.
    if (account) await signIn(account.email, account.password).catch(() => {});
    location.replace(href("/", { team: acceptInvitation.teamId }));
  }
  return (
    <>
      <PageHeader
        title={offer.firstOwner ? "Welcome to Hedgerow" : `Join ${offer.teamName}`}
        description={
          offer.firstOwner
            ? "Make the first account. You can then invite your colleagues."
            : `You are invited as ${ROLES[offer.role].meaning}.`
        }
      />
      {provider && !viewer && (
        <SignOnButton provider={provider} verb="Join with" request={{ next: "/", invitation: token }} />
      )}
      <Form submit={viewer ? `Join as ${viewer.name}` : "Create account"} onSubmit={submit}>
        {!viewer && (
          <>
            <Field label="Your name">
              <Input name="name" autoComplete="name" required />
            </Field>
            <Field label="Email address">
              <Input
                name="email"
                type="email"
                autoComplete="username"
                required
                defaultValue={offer.email ?? ""}
                readOnly={offer.email !== null}
              />
            </Field>
            <NewPasswordInput label="Password" name="password" />
          </>
        )}
        {offer.teamName === null && (
          <Field label="Team name">
            <Input name="teamName" required />
          </Field>
        )}
      </Form>
      {viewer && <Muted small>You are signed in as {viewer.email}.</Muted>}
      {!viewer && !offer.firstOwner && (
        <Muted small>
          Already have an account? <Link href={signInHref()}>Sign in to join</Link>.
        </Muted>
      )}
    </>
  );
}

export function JoinPage(): ReactNode {
  const token = useParam("token") ?? "";
  const offer = useLiveQuery(OfferQuery, { token });
  const who = useLiveQuery(WhoQuery, {});
  if (offer.failure && offer.failure.code !== "OFFLINE") {
    return (
      <Doorway>
        <PageHeader
          title="This link does not work"
          description="It may have been used, have expired or have been withdrawn. Ask an owner of the team for a new one."
        />
        <ButtonLink href="/sign-in/">Sign in</ButtonLink>
      </Doorway>
    );
  }
  return (
    <Doorway>
      <Loaded query={offer}>
        {({ invitation }) =>
          who.loading ? <Loading /> : <Join token={token} offer={invitation} viewer={who.data?.viewer} />
        }
      </Loaded>
    </Doorway>
  );
}
