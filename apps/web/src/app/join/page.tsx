export { JoinPage as default } from "@/session/join-page";
