import type { Core } from "@hedgerow/core";
import {
  type Download,
  exportComparison,
  exportModel,
  exportRun,
  exportScenario,
  exportStudy,
} from "@hedgerow/core/files";
import { type RequestHandler, Router } from "express";
import type { Context } from "../context";
import { contextFor } from "../http/request";

type Export = (context: Context, id: string, query: Record<string, string | undefined>) => Promise<Download>;

/** Files go over plain GET, so that a link, curl and read.csv all work. */
export function fileRoutes(core: Core): Router {
  const sending =
    (write: Export): RequestHandler<{ id: string }> =>
    async (request, response) => {
      const query = Object.fromEntries(new URL(request.originalUrl, core.publicUrl).searchParams);
      const { name, extension, mediaType, bytes } = await write(
        contextFor(core, request, response),
        request.params.id,
        query,
      );
      const fileName = `${name.replace(/[^\p{L}\p{N}%.,() -]+/gu, "-").slice(0, 120)}.${extension}`;
      response.attachment(fileName).type(mediaType).send(Buffer.from(bytes));
    };
  return Router()
    .get(
      "/api/scenarios/:id/export",
      sending(({ caller }, id, query) => exportScenario(caller, id, query)),
    )
    .get(
      "/api/models/:id/export",
      sending(({ caller }, id, query) => exportModel(caller, id, query)),
    )
    .get(
      "/api/runs/:id/export",
      sending(({ caller, signal }, id, query) => exportRun(caller, id, query, signal)),
    )
    .get(
      "/api/studies/:id/export",
      sending(({ caller }, id, query) => exportStudy(caller, id, query)),
    )
    .get(
      "/api/scenarios/:id/comparison/export",
      sending(({ caller }, scenarioId, query) =>
        exportComparison(
          caller,
          { scenarioId, variantIds: query.variants?.split(",").filter(Boolean) },
          query,
        ),
      ),
    );
}
