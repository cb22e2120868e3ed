export { JoinPage as default } from "@/features/people/join-page";
