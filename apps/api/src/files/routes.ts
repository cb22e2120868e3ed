import { pipeline } from "node:stream/promises";
import type { Core } from "@hedgerow/core";
import {
  type Download,
  exportBrief,
  exportComparison,
  exportModel,
  exportPopulation,
  exportRun,
  exportScenario,
  exportStudy,
} from "@hedgerow/core/files";
import { limitLinkGuesses } from "@hedgerow/core/rates";
import { type RequestHandler, Router } from "express";
import { contextFor, type RequestContext } from "../http/request";

type Export = (
  context: RequestContext,
  id: string,
  query: Record<string, string | undefined>,
) => Promise<Download>;

const PIECE_BYTES = 2 ** 18;

function* piecesOf(bytes: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) yield bytes.subarray(at, at + PIECE_BYTES);
}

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
      response.attachment(fileName).type(mediaType).set("Content-Length", String(bytes.length));
      // A client that hangs up is no fault of the server's.
      await pipeline(piecesOf(bytes), response).catch(() => {});
    };
  return Router()
    .get(
      // The token goes in the query string, which logs leave out.
      "/api/briefs/export",
      sending(({ address }, _, query) => limitLinkGuesses(core, address, () => exportBrief(core, query))),
    )
    .get(
      "/api/scenarios/:id/export",
      sending(({ caller }, id, query) => exportScenario(caller, id, query)),
    )
    .get(
      "/api/scenarios/:id/population/export",
      sending(({ caller }, id, query) => exportPopulation(caller, id, query)),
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
