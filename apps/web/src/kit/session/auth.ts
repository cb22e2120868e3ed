import { formatDuration } from "@/kit/format/dates";
import { href } from "@/kit/ui/address";

async function post(route: string, body: object): Promise<Response> {
  const request = {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  };
  return fetch(`/api/auth/${route}`, request).catch(() => {
    throw new Error("The server cannot be reached just now.");
  });
}

export async function signIn(email: string, password: string): Promise<void> {
  const response = await post("sign-in/email", { email: email.trim(), password });
  const { ok, status } = response;
  if (ok) return;
  if (status === 429) {
    const wait = formatDuration(Number(response.headers.get("retry-after") ?? 60));
    throw new Error(`There have been too many attempts. Try again in ${wait}.`);
  }
  if (status === 400 || status === 401) throw new Error("That email address and password do not match.");
  throw new Error(
    "The server refused to sign you in. Check that you are at the address that it printed on starting.",
  );
}

export interface SignOnRequest {
  /** The page to come back to. */
  next: string;
  invitation?: string;
  /** Connects the account that is signed in. */
  connect?: boolean;
}

/** Leaves for the institute's provider. A refusal leads back to this page, with an `error` in its address. */
export async function signOn(request: SignOnRequest): Promise<void> {
  const back = new URL(location.href);
  for (const name of ["error", "error_description"]) back.searchParams.delete(name);
  const response = await post("sign-in/sso", { ...request, back: back.href });
  const { url, message } = await response.json().catch(() => ({}));
  if (!response.ok) throw new Error(message ?? "The server cannot be reached just now.");
  location.assign(url);
}

export async function signOut(): Promise<void> {
  if (!(await post("sign-out", {})).ok) throw new Error("You could not be signed out. Try again.");
  location.assign("/sign-in/");
}

/** Signing in there leads back to this page. */
export function signInHref(): string {
  const here = location.pathname + location.search + location.hash;
  return href("/sign-in/", { next: here === "/" ? undefined : here });
}

/** A link must not be able to send a user on to another site. */
export function returnAddress(next = "/"): string {
  const url = URL.canParse(next, location.origin) ? new URL(next, location.origin) : undefined;
  return url?.origin === location.origin ? url.href : "/";
}
