"use client";

import { type ReactNode, useState } from "react";
import { mutate } from "@/kit/graphql/client";
import { graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { useSession } from "@/kit/session/session";
import { Form } from "@/kit/ui/form";
import { Field, Input } from "@/kit/ui/inputs";
import { Columns, Muted, PageHeader, Row, Section, Stack } from "@/kit/ui/layout";
import { toast } from "@/kit/ui/toast";
import { DeleteButton } from "./deletion";
import { NewPasswordInput } from "./new-password";
import { SignOnButton } from "./single-sign-on";
import { Tokens } from "./tokens";

const WaysInQuery = graphql(`query WaysIn { singleSignOn viewer { hasPassword usesSingleSignOn } }`);
const Rename = graphql(`mutation RenameViewer($name: String!) { renameViewer(name: $name) { id } }`);
const ChangePassword = graphql(`
  mutation ChangePassword($input: ChangePasswordInput!) { changePassword(input: $input) { id } }
`);

export function AccountPage(): ReactNode {
  const { viewer } = useSession();
  const waysIn = useLiveQuery(WaysInQuery, {}).data;
  const provider = waysIn?.singleSignOn;
  // A new key empties the password form.
  const [changes, setChanges] = useState(0);
  async function rename(read: (name: string) => string): Promise<void> {
    await mutate(Rename, { name: read("name") });
    toast("Your name is saved.");
  }
  async function changePassword(read: (name: string) => string): Promise<void> {
    await mutate(ChangePassword, { input: { currentPassword: read("current"), newPassword: read("new") } });
    setChanges(changes + 1);
    toast("Your password is changed.");
  }
  return (
    <Stack gap={6}>
      <PageHeader title="Your account" description={`You sign in as ${viewer.email}.`} />
      <Tokens />
      <Columns>
        <Section title="Name" description="Your teams see it beside your versions and comments.">
          <Form submit="Save name" onSubmit={rename}>
            <Field label="Your name">
              <Input name="name" autoComplete="name" required defaultValue={viewer.name} />
            </Field>
          </Form>
        </Section>
        {waysIn?.viewer.hasPassword && (
          <Section title="Password" description="Changing it signs you out of every other browser.">
            <Form key={changes} submit="Change password" onSubmit={changePassword}>
              <input hidden readOnly autoComplete="username" value={viewer.email} />
              <Field label="Current password">
                <Input name="current" type="password" autoComplete="current-password" required />
              </Field>
              <NewPasswordInput label="New password" name="new" />
            </Form>
          </Section>
        )}
        {provider && (
          <Section title="Single sign-on">
            {waysIn.viewer.usesSingleSignOn ? (
              <Muted>You can sign in with {provider}.</Muted>
            ) : (
              <Row>
                <SignOnButton
                  provider={provider}
                  verb="Connect to"
                  request={{ next: "/account/", connect: true }}
                />
              </Row>
            )}
          </Section>
        )}
        <Section title="Leaving" description="You will see what goes with your account before you confirm.">
          <Row>
            <DeleteButton kind="ACCOUNT" id={viewer.id} next="/sign-in/" />
          </Row>
        </Section>
      </Columns>
    </Stack>
  );
}
