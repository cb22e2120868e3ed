import type * as activity from "@hedgerow/core/activity";
import type * as teams from "@hedgerow/core/teams";

export type Team = teams.Team;
export type Member = teams.Member;
export type Invitation = teams.Invitation;
export type Activity = activity.Activity;
