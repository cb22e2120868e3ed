import { cancelStudy, getStudy, resumeStudy, setStudyArchived, watchStudy } from "@hedgerow/core/studies";
import { mutationField, queryField, subscriptionField } from "nexus";
import { idArgs } from "../common/input";
import { deliveringErrors, unwrapEvent } from "../common/stream";

export const study = queryField("study", {
  type: "Study",
  description: "One study.",
  args: idArgs("study"),
  resolve: (_, { id }, { caller }) => getStudy(caller, id),
});

export const studyMutations = mutationField((t) => {
  t.field("cancelStudy", {
    type: "Study",
    description: "Stops a study, which keeps its points so far. One that has finished stays as it is.",
    args: idArgs("study"),
    resolve: (_, { id }, { caller }) => cancelStudy(caller, id),
  });
  t.field("resumeStudy", {
    type: "Study",
    description: "Solves the points that a stopped study lacks, and tries those that failed again.",
    args: idArgs("study"),
    resolve: (_, { id }, { caller }) => resumeStudy(caller, id),
  });
  t.field("archiveStudy", {
    type: "Study",
    description: "Takes a study out of the list, and cancels it if it is under way.",
    args: idArgs("study"),
    resolve: (_, { id }, { caller }) => setStudyArchived(caller, id, true),
  });
  t.field("unarchiveStudy", {
    type: "Study",
    description: "Brings an archived study back.",
    args: idArgs("study"),
    resolve: (_, { id }, { caller }) => setStudyArchived(caller, id, false),
  });
});

export const studyUpdated = subscriptionField("studyUpdated", {
  type: "Study",
  description: "The study as it is now, then as it comes further. Ends when the study has finished.",
  args: idArgs("study"),
  subscribe: async (_, { id }, { caller, signal }) => deliveringErrors(await watchStudy(caller, id, signal)),
  resolve: unwrapEvent,
});
