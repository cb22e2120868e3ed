import { Building2 } from "lucide-react";
import type { ReactNode } from "react";
import { graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { type SignOnRequest, signOn } from "@/kit/session/auth";
import { useParam } from "@/kit/ui/address";
import { Button } from "@/kit/ui/button";
import { Notice } from "@/kit/ui/feedback";
import { Stack } from "@/kit/ui/layout";
import { useAction } from "@/kit/ui/use-action";

const ProviderQuery = graphql(`query Provider { singleSignOn }`);

/** The name of the institute's provider, if the server has one. */
export function useProvider(): string | undefined {
  return useLiveQuery(ProviderQuery, {}).data?.singleSignOn ?? undefined;
}

/** Anyone can write an address, so only its code is read and never its words. */
function explain(code: string, provider: string): string {
  switch (code) {
    case "not_invited":
      return `${provider} knows you, but you have no account here yet. Ask an owner of your team for an invitation.`;
    case "not_connected":
      return `An account here has your address, but is not connected to you at ${provider}. If it is yours, sign in with its password, and connect it on your account page.`;
    case "unverified_address":
      return `This invitation is for one address, and ${provider} does not confirm that it is yours.`;
    case "other_address":
      return `This invitation is for another address than the one that you have at ${provider}.`;
    case "no_address":
    case "email_not_found":
      return `${provider} did not give your email address. Tell whoever runs this server.`;
    case "link_used":
      return "This link has expired, or has been used or withdrawn. Ask for a new one.";
    case "account_already_linked_to_different_user":
      return `Your identity at ${provider} is connected to another account here.`;
    case "access_denied":
      return `${provider} did not sign you in.`;
    case "state_mismatch":
      return "The sign-in took too long, or began in another browser. Try again.";
    default:
      return `Signing in through ${provider} failed. Try again, or tell whoever runs this server.`;
  }
}

interface SignOnProps {
  provider: string;
  /** Stands before the provider's name on the button. */
  verb: string;
  request: SignOnRequest;
}

export function SignOnButton({ provider, verb, request }: SignOnProps): ReactNode {
  const code = useParam("error");
  const leave = useAction(() => signOn(request), { inline: true });
  const failure = leave.failure?.message ?? (code && explain(code, provider));
  return (
    <Stack gap={3}>
      {failure && <Notice tone="error">{failure}</Notice>}
      <Button busy={leave.busy} onClick={() => leave.run()}>
        <Building2 /> {verb} {provider}
      </Button>
    </Stack>
  );
}
