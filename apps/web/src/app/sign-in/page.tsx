export { SignInPage as default } from "@/features/people/sign-in-page";
