"use client";

import type { ReactNode } from "react";
import { returnAddress, signIn } from "@/kit/session/auth";
import { useParam } from "@/kit/ui/address";
import { Doorway } from "@/kit/ui/doorway";
import { Form } from "@/kit/ui/form";
import { Field, Input } from "@/kit/ui/inputs";
import { Muted, PageHeader } from "@/kit/ui/layout";
import { SignOnButton, useProvider } from "./single-sign-on";

export function SignInPage(): ReactNode {
  const next = useParam("next");
  const provider = useProvider();
  async function submit(read: (name: string) => string): Promise<void> {
    await signIn(read("email"), read("password"));
    location.replace(returnAddress(next));
  }
  return (
    <Doorway>
      <PageHeader title="Sign in" />
      {provider && (
        <SignOnButton provider={provider} verb="Sign in with" request={{ next: returnAddress(next) }} />
      )}
      <Form submit="Sign in" onSubmit={submit}>
        <Field label="Email address">
          <Input name="email" type="email" autoComplete="username" required />
        </Field>
        <Field label="Password">
          <Input name="password" type="password" autoComplete="current-password" required />
        </Field>
      </Form>
      <Muted small>
        Accounts are made by invitation: ask an owner of your team for a link. On a new installation, open the
        link that the server printed. If you have forgotten your password, whoever runs the server can reset
        it.
      </Muted>
    </Doorway>
  );
}
