export type { Role } from "@hedgerow/db/schema";
export {
  acceptInvitation,
  createInvitation,
  type Invitation,
  type InvitationOffer,
  issueFirstOwnerLink,
  type NewInvitation,
  openInvitationsByTeam,
  readInvitation,
  revokeInvitation,
} from "./invitations";
export { type Member, membersByTeam, removeMember, setMemberRole } from "./members";
export { createTeam, getTeam, renameTeam, setTeamArchived, type Team, teamsById } from "./teams";
