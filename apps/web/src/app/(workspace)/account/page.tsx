export { AccountPage as default } from "@/features/people/account-page";
